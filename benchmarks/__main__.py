"""Every benchmark, as the rows of one table."""

from benchmarks import ammunition, birdstrike, commands, crash, equipment, pages, uav

for module in (birdstrike, commands, pages, crash, uav, ammunition, equipment):
    module.main()
