BEGIN TRANSACTION;
CREATE TABLE actions (
	number INTEGER NOT NULL, 
	version INTEGER, 
	commitment TEXT, 
	PRIMARY KEY (number)
);
INSERT INTO "actions" VALUES(1,2,'{"action": {"name": "Patrols", "aerodromes": ["UKBB"], "months": [], "strike_reduction": 0.0, "escalation_reduction": 0.0, "traffic_change": 0.0, "cost": 5.0}, "owner": "Ground", "due": "2021-09-01", "status": "in progress"}');
CREATE TABLE aerodromes (
	number INTEGER NOT NULL, 
	added_by INTEGER, 
	retired_by INTEGER, 
	aerodrome TEXT, 
	name TEXT, 
	aliases TEXT, 
	latitude DOUBLE, 
	longitude DOUBLE, 
	listed BOOLEAN, 
	PRIMARY KEY (number)
);
INSERT INTO "aerodromes" VALUES(1,1,NULL,'UKBB','Invented home','',50.3,30.9,1);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('1');
CREATE TABLE imports (
	number INTEGER NOT NULL, 
	files TEXT, 
	digests TEXT, 
	summary TEXT, 
	undone BOOLEAN, 
	PRIMARY KEY (number)
);
INSERT INTO "imports" VALUES(1,'file0.csv, file1.csv and file2.csv','["81b7b7a5a46d1e75b08cf8e730f1731b6589aac4e2eb539d52a75cc353b5e46c None None", "b81ad9c1677b18abd6e6ee3a470462468e530d86c0ad478c7c5a1d2313465eaf None None", "dbd4eff9e05d6d8434592c16da3527f91c0c0245f0f10296173b4468063bdf8d None None"]','2 strike records, 2 aerodrome-months of traffic and 1 listed aerodrome, 2021-05',0);
INSERT INTO "imports" VALUES(2,'file0.csv, file1.csv, file2.csv and file3.csv','["bb3bb1c76e2a25120b2250ed5a0f8b078e528cab022e67bbfc3b3e74458bb112 None None", "993e61b2659ed642ba9c871e0f05520e3db23c47e3f3aa019bdf8e12a3c5712c None None", "76a56d872ac7f658f48fba0610e56acfce7306daeb8266cf604bd261371fe974 None None", "5afcd68d95c10e9720912ca832fffb16893bf0e68f9df2eaa0ce10ba5b450a02 None None"]','1 strike record, 1 aerodrome-month of counts and 3 aerodrome-months of traffic, 2021-05 to 2021-06; 1 held row replaced',0);
CREATE TABLE log (
	number INTEGER NOT NULL, 
	at TEXT, 
	who TEXT, 
	what TEXT, 
	detail TEXT, 
	alters_data BOOLEAN, 
	PRIMARY KEY (number)
);
INSERT INTO "log" VALUES(1,'2026-12-20T08:39:43+00:00','editor@example.org','Changed the mapping settings','date_order: none → day-first',1);
INSERT INTO "log" VALUES(2,'2026-12-20T08:39:43+00:00','editor@example.org','Imported','file0.csv, file1.csv and file2.csv: 2 strike records, 2 aerodrome-months of traffic and 1 listed aerodrome, 2021-05',1);
INSERT INTO "log" VALUES(3,'2026-12-20T08:39:43+00:00','editor@example.org','Changed the review settings','airline: none → Invented Air; profile.cell_names: paper → icao; profile.name: default → icao; profile.cells.1B: none → tolerable; benchmark: none → 30.0',0);
INSERT INTO "log" VALUES(4,'2026-12-20T08:39:44+00:00','editor@example.org','Reclassified a record','1, 2021-05-20, UKBB, Gull: accident. Reason: Structural repair',1);
INSERT INTO "log" VALUES(5,'2026-12-20T08:39:44+00:00','editor@example.org','Added an action','1. Patrols: owner Ground, due 2021-09-01, cost 5',0);
INSERT INTO "log" VALUES(6,'2026-12-20T08:39:44+00:00','editor@example.org','Edited an action','1. Patrols: status: planned → in progress',0);
INSERT INTO "log" VALUES(7,'2026-12-20T08:39:44+00:00','editor@example.org','Signed off a review','May 2021: level 12, input c4f7274a63c63e4a',0);
INSERT INTO "log" VALUES(8,'2026-12-20T08:39:44+00:00','editor@example.org','Imported','file0.csv, file1.csv, file2.csv and file3.csv: 1 strike record, 1 aerodrome-month of counts and 3 aerodrome-months of traffic, 2021-05 to 2021-06; 1 held row replaced
2021-05 UKBB, corrected traffic: 12,280 movements → 12,000 movements',1);
CREATE TABLE reclassifications (
	number INTEGER NOT NULL, 
	"key" TEXT, 
	severity TEXT, 
	reason TEXT, 
	PRIMARY KEY (number)
);
INSERT INTO "reclassifications" VALUES(1,'id|1','accident','Structural repair');
CREATE TABLE records (
	number INTEGER NOT NULL, 
	added_by INTEGER, 
	retired_by INTEGER, 
	"key" TEXT, 
	month TEXT, 
	aerodrome TEXT, 
	id TEXT, 
	date TEXT, 
	stated_severity TEXT, 
	damage TEXT, 
	damage_flag TEXT, 
	effect TEXT, 
	species TEXT, 
	phase TEXT, 
	operator TEXT, 
	source TEXT, 
	killed BOOLEAN, 
	"row" BIGINT, 
	PRIMARY KEY (number)
);
INSERT INTO "records" VALUES(1,1,NULL,'id|1','2021-05','UKBB','1','2021-05-20','','S','','','Gull','','','file1.csv',0,2);
INSERT INTO "records" VALUES(2,1,NULL,'id|2','2021-05','UKBB','2','2021-05-21','','N','','','Ластівка','','','file1.csv',0,3);
INSERT INTO "records" VALUES(3,2,NULL,'id|3','2021-06','UKBB','3','2021-06-20','','N','','','Gull','','','file1.csv',0,2);
CREATE TABLE settings (
	name TEXT NOT NULL, 
	value TEXT, 
	PRIMARY KEY (name)
);
INSERT INTO "settings" VALUES('mapping','{"date_order": "day-first", "columns": {}, "damage_words": {}, "effect_words": {}, "severity_words": {}, "rules": {"people_killed": "catastrophe", "aircraft_destroyed": "accident", "substantial_damage": "incident", "minor_damage": "incident", "precautionary_landing": "incident", "aborted_take_off": "incident", "engine_shutdown": "incident", "other_effect": "strike"}}');
INSERT INTO "settings" VALUES('review','{"airline": "Invented Air", "profile": {"bands": [1.0, 5.0, 10.0, 100.0], "cells": {"1B": "tolerable"}, "cell_names": "icao", "name": "icao", "equation_9_as_printed": false}, "benchmark": 30.0, "opinions": []}');
CREATE TABLE sign_offs (
	month TEXT NOT NULL, 
	review TEXT, 
	PRIMARY KEY (month)
);
INSERT INTO "sign_offs" VALUES('2021-05','{"month": "2021-05", "airline": "Invented Air", "invented": false, "profile": {"bands": [1.0, 5.0, 10.0, 100.0], "cells": {"1B": "tolerable"}, "cell_names": "icao", "name": "icao", "equation_9_as_printed": false}, "version": "1.0.0", "fingerprint": "c4f7274a63c63e4a", "names": {"ALL": "Whole network", "UKBB": "Invented home", "UKLL": "Lviv"}, "trend": [{"name": "month", "type": "str", "values": ["2021-05"]}, {"name": "movements", "type": "Int64", "values": [13180]}, {"name": "strikes", "type": "int64", "values": [1]}, {"name": "incidents", "type": "int64", "values": [0]}, {"name": "serious_incidents", "type": "int64", "values": [0]}, {"name": "accidents", "type": "int64", "values": [1]}, {"name": "catastrophes", "type": "int64", "values": [0]}, {"name": "incidents_or_worse", "type": "int64", "values": [1]}, {"name": "strike_rate", "type": "float64", "values": [7.587253414264036]}, {"name": "incident_rate", "type": "float64", "values": [0.37936267071320184]}, {"name": "serious_incident_rate", "type": "float64", "values": [0.007587253414264037]}, {"name": "accident_rate", "type": "float64", "values": [7.587253414264036]}, {"name": "catastrophe_rate", "type": "float64", "values": [4.552352048558422]}, {"name": "strike_index", "type": "Int64", "values": [3]}, {"name": "incident_index", "type": "Int64", "values": [2]}, {"name": "serious_incident_index", "type": "Int64", "values": [3]}, {"name": "accident_index", "type": "Int64", "values": [12]}, {"name": "catastrophe_index", "type": "Int64", "values": [10]}, {"name": "level", "type": "Int64", "values": [12]}, {"name": "tolerability", "type": "category", "values": ["tolerable"]}, {"name": "at_floor", "type": "boolean", "values": [false]}, {"name": "driver", "type": "category", "values": ["accident"]}, {"name": "profile", "type": "category", "values": ["icao"]}, {"name": "cut_to_level_down", "type": "float64", "values": [0.3410000000000659]}, {"name": "level_down", "type": "Int64", "values": [10]}, {"name": "rise_to_level_up", "type": "float64", "values": [0.09833333333322347]}, {"name": "level_up", "type": "Int64", "values": [15]}, {"name": "strike_cell", "type": "category", "values": ["3E"]}, {"name": "incident_cell", "type": "category", "values": ["1D"]}, {"name": "serious_incident_cell", "type": "category", "values": ["1C"]}, {"name": "accident_cell", "type": "category", "values": ["3B"]}, {"name": "catastrophe_cell", "type": "category", "values": ["2A"]}, {"name": "strike_probability", "type": "float64", "values": [7.587253414264036e-05]}, {"name": "incident_probability", "type": "float64", "values": [3.7936267071320185e-06]}, {"name": "serious_incident_probability", "type": "float64", "values": [7.587253414264037e-08]}, {"name": "accident_probability", "type": "float64", "values": [7.587253414264036e-05]}, {"name": "catastrophe_probability", "type": "float64", "values": [4.552352048558422e-05]}, {"name": "observed_strike_rate_low", "type": "float64", "values": [0.1920926250704848]}, {"name": "observed_strike_rate_high", "type": "float64", "values": [42.27347034096281]}, {"name": "observed_incident_rate_low", "type": "float64", "values": [0.0]}, {"name": "observed_incident_rate_high", "type": "float64", "values": [27.988463233034413]}, {"name": "observed_serious_incident_rate_low", "type": "float64", "values": [0.0]}, {"name": "observed_serious_incident_rate_high", "type": "float64", "values": [27.988463233034413]}, {"name": "observed_accident_rate_low", "type": "float64", "values": [0.1920926250704848]}, {"name": "observed_accident_rate_high", "type": "float64", "values": [42.27347034096281]}, {"name": "observed_catastrophe_rate_low", "type": "float64", "values": [0.0]}, {"name": "observed_catastrophe_rate_high", "type": "float64", "values": [27.988463233034413]}, {"name": "mean", "type": "float64", "values": [null]}, {"name": "line_1", "type": "float64", "values": [null]}, {"name": "line_2", "type": "float64", "values": [null]}, {"name": "line_3", "type": "float64", "values": [null]}, {"name": "target", "type": "float64", "values": [null]}, {"name": "alert", "type": "str", "values": [""]}], "aerodromes": [{"name": "month", "type": "str", "values": ["2021-05", "2021-05"]}, {"name": "aerodrome", "type": "str", "values": ["UKBB", "UKLL"]}, {"name": "movements", "type": "Int64", "values": [12280, 900]}, {"name": "strikes", "type": "int64", "values": [1, 0]}, {"name": "incidents", "type": "int64", "values": [0, 0]}, {"name": "serious_incidents", "type": "int64", "values": [0, 0]}, {"name": "accidents", "type": "int64", "values": [1, 0]}, {"name": "catastrophes", "type": "int64", "values": [0, 0]}, {"name": "strike_rate", "type": "float64", "values": [8.143322475570033, 0.0]}, {"name": "incident_rate", "type": "float64", "values": [0.40716612377850164, 0.0]}, {"name": "serious_incident_rate", "type": "float64", "values": [0.008143322475570033, 0.0]}, {"name": "accident_rate", "type": "float64", "values": [8.143322475570033, 0.0]}, {"name": "catastrophe_rate", "type": "float64", "values": [4.88599348534202, 0.0]}, {"name": "strike_index", "type": "Int64", "values": [3, 1]}, {"name": "incident_index", "type": "Int64", "values": [2, 2]}, {"name": "serious_incident_index", "type": "Int64", "values": [3, 3]}, {"name": "accident_index", "type": "Int64", "values": [12, 4]}, {"name": "catastrophe_index", "type": "Int64", "values": [10, 5]}, {"name": "level", "type": "Int64", "values": [12, 5]}, {"name": "tolerability", "type": "category", "values": ["tolerable", "tolerable"]}, {"name": "at_floor", "type": "boolean", "values": [false, true]}, {"name": "driver", "type": "category", "values": ["accident", "catastrophe"]}, {"name": "profile", "type": "category", "values": ["icao", "icao"]}, {"name": "cut_to_level_down", "type": "float64", "values": [0.3860000000000614, null]}, {"name": "level_down", "type": "Int64", "values": [10, null]}, {"name": "rise_to_level_up", "type": "float64", "values": [0.023333333333230843, null]}, {"name": "level_up", "type": "Int64", "values": [15, null]}, {"name": "strike_cell", "type": "category", "values": ["3E", "1E"]}, {"name": "incident_cell", "type": "category", "values": ["1D", "1D"]}, {"name": "serious_incident_cell", "type": "category", "values": ["1C", "1C"]}, {"name": "accident_cell", "type": "category", "values": ["3B", "1B"]}, {"name": "catastrophe_cell", "type": "category", "values": ["2A", "1A"]}, {"name": "strike_probability", "type": "float64", "values": [8.143322475570033e-05, 0.0]}, {"name": "incident_probability", "type": "float64", "values": [4.071661237785017e-06, 0.0]}, {"name": "serious_incident_probability", "type": "float64", "values": [8.143322475570033e-08, 0.0]}, {"name": "accident_probability", "type": "float64", "values": [8.143322475570033e-05, 0.0]}, {"name": "catastrophe_probability", "type": "float64", "values": [4.88599348534202e-05, 0.0]}, {"name": "observed_strike_rate_low", "type": "float64", "values": [0.20617107479063435, 0.0]}, {"name": "observed_strike_rate_high", "type": "float64", "values": [45.37168885129396, 409.8754949015484]}, {"name": "observed_incident_rate_low", "type": "float64", "values": [0.0, 0.0]}, {"name": "observed_incident_rate_high", "type": "float64", "values": [30.039734968354523, 409.8754949015484]}, {"name": "observed_serious_incident_rate_low", "type": "float64", "values": [0.0, 0.0]}, {"name": "observed_serious_incident_rate_high", "type": "float64", "values": [30.039734968354523, 409.8754949015484]}, {"name": "observed_accident_rate_low", "type": "float64", "values": [0.20617107479063435, 0.0]}, {"name": "observed_accident_rate_high", "type": "float64", "values": [45.37168885129396, 409.8754949015484]}, {"name": "observed_catastrophe_rate_low", "type": "float64", "values": [0.0, 0.0]}, {"name": "observed_catastrophe_rate_high", "type": "float64", "values": [30.039734968354523, 409.8754949015484]}], "watchlist": [{"name": "aerodrome", "type": "str", "values": ["UKBB", "UKLL"]}, {"name": "flag", "type": "str", "values": ["none", "none"]}, {"name": "ratio", "type": "float64", "values": [1.0031158611190651, 0.9574858060643102]}, {"name": "ratio_low", "type": "float64", "values": [0.35088510190775757, 0.2440064069181923]}, {"name": "ratio_high", "type": "float64", "values": [1.9268283183177857, 2.0529151980032228]}, {"name": "reason", "type": "str", "values": ["Too little data: 2 strikes in 12,280 movements.", "Too little data: no strikes in 900 movements."]}, {"name": "change", "type": "str", "values": ["", ""]}, {"name": "rising", "type": "bool", "values": [false, false]}, {"name": "inspection_due", "type": "bool", "values": [false, false]}, {"name": "month", "type": "str", "values": ["2021-05", "2021-05"]}, {"name": "movements", "type": "int64", "values": [12280, 900]}, {"name": "total_strikes", "type": "int64", "values": [2, 0]}, {"name": "forecast_strikes", "type": "float64", "values": [null, null]}, {"name": "total_strike_rate", "type": "float64", "values": [16.286644951140065, 0.0]}, {"name": "above_average", "type": "bool", "values": [true, false]}, {"name": "above_benchmark", "type": "bool", "values": [false, false]}, {"name": "level", "type": "Int64", "values": [12, 5]}, {"name": "tolerability", "type": "category", "values": ["tolerable", "tolerable"]}, {"name": "at_floor", "type": "boolean", "values": [false, true]}, {"name": "profile", "type": "str", "values": ["icao", "icao"]}], "outlook": [{"name": "month", "type": "str", "values": ["2021-06", "2021-06", "2021-06", "2021-07", "2021-07", "2021-07", "2021-08", "2021-08", "2021-08"]}, {"name": "aerodrome", "type": "str", "values": ["ALL", "UKBB", "UKLL", "ALL", "UKBB", "UKLL", "ALL", "UKBB", "UKLL"]}, {"name": "movements", "type": "int64", "values": [13180, 12280, 900, 13180, 12280, 900, 13180, 12280, 900]}, {"name": "expected", "type": "float64", "values": [2.3763531499441055, 2.218926812720091, 0.1574263372240146, 2.388340347475986, 2.2296652874059637, 0.15867506007002263, 2.3926810365546163, 2.2335494717459623, 0.15913156480865404]}, {"name": "low", "type": "int64", "values": [0, 0, 0, 0, 0, 0, 0, 0, 0]}, {"name": "high", "type": "int64", "values": [9, 8, 1, 9, 8, 1, 9, 8, 1]}, {"name": "chance_above_floor", "type": "float64", "values": [0.21373554120646565, 0.20579319914387817, 0.13296178510656265, 0.2145103736481837, 0.20652850619062746, 0.13382758789075233, 0.21475446854142466, 0.2067614010090465, 0.13412738219186093]}, {"name": "basis", "type": "str", "values": ["own history", "own history", "own history", "own history", "own history", "own history", "own history", "own history", "own history"]}, {"name": "profile", "type": "str", "values": ["icao", "icao", "icao", "icao", "icao", "icao", "icao", "icao", "icao"]}], "seasons": [{"name": "aerodrome", "type": "str", "values": []}], "stages": [{"name": "aerodrome", "type": "str", "values": []}], "species": [{"name": "aerodrome", "type": "str", "values": []}], "has_records": true, "incidents": [{"name": "date", "type": "str", "values": ["2021-05-20"]}, {"name": "aerodrome", "type": "str", "values": ["UKBB"]}, {"name": "severity", "type": "str", "values": ["accident"]}, {"name": "species", "type": "str", "values": ["Gull"]}, {"name": "phase", "type": "str", "values": [""]}, {"name": "damage", "type": "str", "values": ["S"]}, {"name": "effect", "type": "str", "values": [""]}, {"name": "id", "type": "str", "values": ["1"]}], "to_classify": [{"name": "date", "type": "str", "values": []}, {"name": "aerodrome", "type": "str", "values": []}, {"name": "severity", "type": "str", "values": []}, {"name": "species", "type": "str", "values": []}, {"name": "phase", "type": "str", "values": []}, {"name": "damage", "type": "str", "values": []}, {"name": "effect", "type": "str", "values": []}, {"name": "id", "type": "str", "values": []}], "actions": [{"name": "number", "type": "Int64", "values": [1]}, {"name": "action", "type": "str", "values": ["Patrols"]}, {"name": "aerodromes", "type": "str", "values": ["UKBB"]}, {"name": "owner", "type": "str", "values": ["Ground"]}, {"name": "due", "type": "str", "values": ["2021-09-01"]}, {"name": "status", "type": "str", "values": ["in progress"]}, {"name": "overdue", "type": "bool", "values": [true]}, {"name": "cost", "type": "float64", "values": [5.0]}, {"name": "level_before", "type": "Int64", "values": [null]}, {"name": "level_after", "type": "Int64", "values": [null]}, {"name": "incidents_avoided", "type": "float64", "values": [null]}, {"name": "start", "type": "str", "values": [""]}, {"name": "verdict", "type": "str", "values": [""]}, {"name": "finding", "type": "str", "values": [""]}], "doubt": "", "completeness": [], "sign_off": {"signed_by": "editor@example.org", "signed_at": "2026-12-20T08:39:44Z", "attendees": "The safety action group", "decisions": "Start patrols"}}');
CREATE TABLE tallies (
	number INTEGER NOT NULL, 
	added_by INTEGER, 
	retired_by INTEGER, 
	month TEXT, 
	aerodrome TEXT, 
	source TEXT, 
	strikes BIGINT, 
	incidents BIGINT, 
	serious_incidents BIGINT, 
	accidents BIGINT, 
	catastrophes BIGINT, 
	"row" BIGINT, 
	PRIMARY KEY (number)
);
INSERT INTO "tallies" VALUES(1,2,NULL,'2021-06','UKLL','file3.csv',2,1,0,0,0,2);
CREATE TABLE traffic (
	number INTEGER NOT NULL, 
	added_by INTEGER, 
	retired_by INTEGER, 
	month TEXT, 
	aerodrome TEXT, 
	source TEXT, 
	movements BIGINT, 
	"row" BIGINT, 
	PRIMARY KEY (number)
);
INSERT INTO "traffic" VALUES(1,1,2,'2021-05','KBP','file0.csv',12280,2);
INSERT INTO "traffic" VALUES(2,1,NULL,'2021-05','LWO','file0.csv',900,3);
INSERT INTO "traffic" VALUES(3,2,NULL,'2021-06','KBP','file0.csv',13000,2);
INSERT INTO "traffic" VALUES(4,2,NULL,'2021-05','KBP','file2.csv',12000,2);
INSERT INTO "traffic" VALUES(5,2,NULL,'2021-06','UKLL','file3.csv',950,2);
CREATE TRIGGER log_no_update BEFORE update ON log BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER log_no_delete BEFORE delete ON log BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER sign_offs_no_update BEFORE update ON sign_offs BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER sign_offs_no_delete BEFORE delete ON sign_offs BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
COMMIT;
