// The entry point of an executable. The JIT calls jt_process_run itself.
#include "os/process.h"
#include "values/program.h"

extern const JtProgram jt_program;

int main(int argument_count, char **arguments) { jt_process_run(&jt_program, argument_count, arguments); }
