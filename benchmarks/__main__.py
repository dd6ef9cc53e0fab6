"""Every benchmark, as the rows of one table."""

from benchmarks import ammunition, birdstrike, commands, crash, equipment, occurrences, pages, uav, workspace

for module in (birdstrike, occurrences, commands, workspace, pages, crash, uav, ammunition, equipment):
    module.main()
