#include "memory/marking.h"

JtMarking jt_marking = {.epoch = 1};
