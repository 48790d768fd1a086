// The entry point of an executable. The JIT calls jt_process_run itself.
#include "start/run.h"

extern const JtProgram jt_program;

int main(int argument_count, char **arguments) { jt_process_run(&jt_program, argument_count, arguments); }
