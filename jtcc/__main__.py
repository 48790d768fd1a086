from jtcc.cli import main

main()
