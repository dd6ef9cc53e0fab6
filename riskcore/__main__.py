from riskcore.cli.app import run

run()
