from isosim.cli.main import main

main(prog_name="isosim")
