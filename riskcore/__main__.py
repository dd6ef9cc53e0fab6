from riskcore.cli.app import main

main()
