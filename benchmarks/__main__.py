"""Every benchmark, as the rows of one table."""

from benchmarks import ammunition, birdstrike, commands, crash, equipment, pages, uav, workspace

for module in (birdstrike, commands, workspace, pages, crash, uav, ammunition, equipment):
    module.main()
