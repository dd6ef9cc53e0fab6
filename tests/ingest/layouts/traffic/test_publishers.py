"""Invented rows under the publishers' own headers. The expected movements are summed by hand."""

# ruff: noqa: E501

import gzip

import pytest

from riskcore import RiskcoreError
from riskcore.ingest.sheets.input_file import InputFile
from tests.ingest.files import counts, text, workbook, zipped
from tests.ingest.layouts.traffic.reading import movements, told

EUROCONTROL = """YEAR,MONTH_NUM,MONTH_MON,FLT_DATE,APT_ICAO,APT_NAME,STATE_NAME,FLT_DEP_1,FLT_ARR_1,FLT_TOT_1,FLT_TOT_IFR_2
2023,3,MAR,01-03-23,LOWW,Vienna,Austria,200,210,410,409
2023,3,MAR,02-03-23,LOWW,Vienna,Austria,190,200,390,"""
CAA = """rundate,reporting_period,reporting_airport_group_name,reporting_airport_name,grand_total,air_transport,positioning_flights
10/06/2023 09:00,202304,Other UK Airports,EXETER,720,400,20"""
EUROSTAT = """unit,tra_meas,airline,rep_airp\\time\t2020M01 \t2019Q4 \t2019M12 \t2019 
MOVE,ACM,TOTAL,BG_LBSF\t4000 p\t12300 \t4100 \t50000 
MOVE,ACM,LIC_EU,BG_LBSF\t3000 \t9000 \t3000 \t40000 
MOVE,CACM,TOTAL,BG_LBSF\t3900 \t12000 \t4000 \t48000 
PAS,PAS_CRD,TOTAL,BG_LBSF\t500000 \t1500000 \t500000 \t7000000 
MOVE,ACM,TOTAL,BG_LBBG\t: c\t900 \t200 \t: """  # noqa: W291
OPSNET_PAGE = """<html><body><table>
<tr><th colspan=11>OPSNET : Airport Operations : Standard Report</th></tr>
<tr><td colspan=11>From 01/2019 To 02/2019 | Facility=SMF</td></tr>
<tr><th rowspan=2>Facility<th rowspan=2>Date<th colspan=5>Itinerant<th colspan=3>Local<th rowspan=2>Total<br>Operations
<tr><th>Air<br>Carrier<th>Air<br>Taxi<th>General<br>Aviation<th>Military<th>Total<th>Civil<th>Military<th>Total
<tr><td>SMF<td>01/2019<td>8,000<td>900<td>90<td>10<td>9,000<td>150<td>50<td>200<td>9,200
<tr><td>SMF<td>02/2019<td>7,000<td>900<td>90<td>10<td>8,000<td>50<td>50<td>100<td>8,100
<tr><td colspan=2>Sub-Total for SMF<td>15,000<td>1,800<td>180<td>20<td>17,000<td>200<td>100<td>300<td>17,300
<tr><td colspan=2>Total:<td>15,000<td>1,800<td>180<td>20<td>17,000<td>200<td>100<td>300<td>17,300
<tr><td colspan=11>Report created on Mon Mar 25 10:00:00 EDT 2019<br>Sources: The Operations Network (OPSNET)
</table>"""
OPSNET_SAVED = """ATADS : Airport Operations : Standard Report,,,,,,
From 01/2019 To 02/2019 | Facility=SMF,,,,,,
,Itinerant,,,Local,,
Date,Air,Air,Total,Civil,Total,Total
,Carrier,Taxi,,,,Operations
Jan-19,"8,000","1,000","9,000",200,200,"9,200"
Feb-19,"7,000","1,000","8,000",100,100,"8,100"
Total:,"15,000","2,000","17,000",300,300,"17,300"
Report created on Mon Mar 25 10:00:00 EDT 2019,,,,,,"""
T100 = """DEPARTURES_SCHEDULED,DEPARTURES_PERFORMED,SEATS,PASSENGERS,UNIQUE_CARRIER,UNIQUE_CARRIER_NAME,ORIGIN,DEST,AIRCRAFT_TYPE,YEAR,MONTH,CLASS
31.00,30.00,4500.00,4000.00,ZZ,Example Air,OMA,DEN,612,2022,5,F
0.00,2.00,300.00,200.00,ZZ,Example Air,OMA,DEN,614,2022,5,F
5.00,0.00,0.00,0.00,ZZ,Example Air,OMA,ATL,612,2022,5,F
10.00,10.00,900.00,800.00,ZY,Other Air,DEN,SMF,612,2022,5,"""


@pytest.mark.parametrize(
    ("file", "expected", "name"),
    [
        (EUROCONTROL, {"LOWW": 800}, "Eurocontrol"),
        ("YEAR,MONTH_NUM,FLT_DATE,APT_ICAO,FLT_ARR_1,DLY_APT_ARR_1\n2023,3,2023-03-01T00:00:00Z,LOWW,210,9", {"LOWW": 420}, "Eurocontrol"),
        (CAA, {"EXETER": 720}, "table 03"),
        ("rundate,report_period,rpt_apt_grp_name,rpt_apt_name,grand_total,air_transport\nx,201604,Other,EXETER,720,400", {"EXETER": 720}, "table 03"),
        ("rundate,report_period,rpt_apt_name,Total_EU_ATM,total_non_EU_international_atm,total_domestic_atm\nx,201604,EXETER,100,20,300", {"EXETER": 420}, "table 05"),
        ("rundate,reporting_period,reporting_airport_name,total_atms,total_cancelled_atms,total_atms_excl_cancelled\nx,202304,EXETER,410,10,400", {"EXETER": 400}, "table 04"),
        ("rundate,this_period,last_period,rpt_apt_name,total_atms_tp,total_atms_lp\nx,202304,202204,EXETER,400,350", {"EXETER": 400}, "or 06"),
        ("run_date,reporting_period,reporting_airport,origin_destination,airline_name,number_flights_matched,actual_flights_unmatched\nx,202304,EXETER,A,ONE,30,1\nx,202304,EXETER,B,ONE,20,0", {"EXETER": 51}, "punctuality"),
        (EUROSTAT, {"LBBG": 200, "LBSF": 8100}, "tra_meas ACM, unit MOVE and airline TOTAL"),
        ("freq,unit,tra_meas,rep_airp,schedule,tra_cov\\TIME_PERIOD\t2023 \t2023-01 \t2023-Q1 \n"
         "A,FLIGHT,CAF,AT_LOWW,TOT,TOTAL\t900 \t: \t: \nM,FLIGHT,CAF,AT_LOWW,TOT,TOTAL\t: \t80 \t: \n"
         "M,FLIGHT,CAF,AT_LOWW,TOT,NAT\t: \t10 \t: \nM,FLIGHT,CAF_ARR,AT_LOWW,TOT,TOTAL\t: \t40 \t: ", {"LOWW": 80}, "tra_meas CAF"),
        ("DATAFLOW,LAST UPDATE,freq,unit,tra_meas,rep_airp,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
         "E,01/01/24,M,MOVE,ACM,AT_LOWW,2023-01,80,\nE,01/01/24,A,MOVE,ACM,AT_LOWW,2023,900,", {"LOWW": 80}, "Eurostat"),
        (OPSNET_PAGE, {"SMF": 17300}, "OPSNET"),
        (OPSNET_SAVED, {"SMF": 17300}, "OPSNET"),
        (T100, {"DEN": 42, "OMA": 32, "SMF": 10}, "T-100"),
        ("Year,Month,DayofMonth,DepTime,CRSDepTime,UniqueCarrier,Origin,Dest\n2008,1,3,805,800,ZZ,OMA,DEN\n2008,1,4,NA,800,ZZ,OMA,ATL", {"DEN": 1, "OMA": 1}, "BTS on-time"),
        ("callsign,icao24,origin,destination,firstseen,day\nZZ1,abc,LOWW,LOWG,x,2020-01-01 00:00:00+00:00", {"LOWG": 1, "LOWW": 1}, "OpenSky"),
        ("ECTRL ID,ADEP,ADEP Latitude,ADES,ACTUAL OFF BLOCK TIME\n1,LOWW,48.1,LOWG,21-03-2019 00:05:00", {"LOWG": 1, "LOWW": 1}, "Eurocontrol"),
        ("Activity Period,Operating Airline,Landing Aircraft Type,Landing Count\n201901,One,Passenger,100\n201901,One,Passenger,5", {"ALL": 210}, "San Francisco"),
    ],
)  # fmt: skip
def test_a_publisher_s_table_reads_unaided(file, expected, name):
    assert movements(file) == expected
    assert name in told(file)


def test_a_diverted_bts_flight_moves_wherever_it_landed():
    """One flown; one that went on from LNK to DEN; one that ended at COS, by way of LNK; one cancelled."""
    rows = """FlightDate,Reporting_Airline,Origin,Dest,Cancelled,Diverted,Flights,DivReachedDest,Div1Airport,Div2Airport
2022-05-03,ZZ,OMA,DEN,0.00,0.00,1.00,,,
2022-05-04,ZZ,OMA,DEN,0.00,1.00,1.00,1.00,LNK,
2022-05-05,ZZ,OMA,DEN,0.00,1.00,1.00,0.00,LNK,COS
2022-05-06,ZZ,OMA,DEN,1.00,0.00,1.00,,,"""
    download = zipped({"On_Time_2022_5.csv": rows, "readme.html": "<html>"})
    assert movements(download) == {"COS": 1, "DEN": 2, "LNK": 4, "OMA": 3}


def test_eurostat_reads_as_downloaded_and_as_a_spreadsheet_saves_it():
    expected = [
        ("2019-12", "LBBG", 200, 0, 0),
        ("2019-12", "LBSF", 4100, 0, 0),
        ("2020-01", "LBSF", 4000, 0, 0),
    ]
    assert counts(InputFile("avia.tsv.gz", gzip.compress(EUROSTAT.encode()))) == expected
    assert counts(workbook({"Sheet": [line.split("\t") for line in EUROSTAT.splitlines()]})) == expected


def test_eurostat_reads_under_a_title_and_with_its_columns_moved():
    rows = [["Air traffic"], [], *(line.split("\t")[::-1] for line in EUROSTAT.splitlines())]
    assert movements(workbook({"Sheet": rows})) == {"LBBG": 200, "LBSF": 8100}


def test_t100_keeps_its_carriers():
    assert movements(T100, operator="Other Air") == {"DEN": 10, "SMF": 10}


def test_the_user_may_choose_another_of_a_publisher_s_columns():
    assert movements(CAA, columns={"air_transport": "movements"}) == {"EXETER": 400}


def test_strikes_added_to_a_publisher_s_table_are_read():
    header, row = CAA.splitlines()
    assert counts(f"{header},strikes\n{row},3") == [("2023-04", "EXETER", 720, 3, 0)]


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("PASSENGERS,FREIGHT,UNIQUE_CARRIER,ORIGIN,DEST,YEAR,MONTH\n4000,0,ZZ,OMA,DEN,2022,5", "Download T-100 Segment"),
        ("FL_DATE,ORIGIN_AIRPORT_ID,DEST_AIRPORT_ID\n2022-05-03,13871,11292", "again with ORIGIN and DEST"),
        ("rundate,this_period,reporting_airport_name,total_pax_this_period\nx,202304,EXETER,30000", "table 03"),
        (CAA.replace("202304", "2023"), "yearly"),
        (EUROSTAT.replace("MOVE,ACM", "PAS,PAS_BRD").replace("CACM", "ST_PAS"), "no row has ACM.* only PAS_BRD"),
        ("unit,tra_meas,rep_airp\\time\t2019 \t2018 \nMOVE,ACM,BG_LBSF\t5 \t6 ", "yearly"),
        ("unit,tra_meas,geo\\time\t2019M01 \nMOVE,ACM,BG\t5 ", "no row for each airport"),
        ("Calendar Year,Facility,Air Carrier,Air Taxi,Total Operations\n2019,SMF,1,2,3", "yearly"),
        ("Date,Facility,Air Carrier,Air Taxi,Overflights,Total Operations\n01/2019,SMF,1,2,3,6", "include overflights"),
    ],
)  # fmt: skip
def test_a_publisher_s_table_that_counts_no_movements_says_which_does(file, words):
    with pytest.raises(RiskcoreError, match=words):
        counts(text(file))
