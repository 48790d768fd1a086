#include "values/program.h"

const JtProgram *jt_running;
