from jtcc.commands.compiler import main

main()
