from relcert.cli.main import main

main()
