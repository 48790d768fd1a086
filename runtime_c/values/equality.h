#pragma once

#include "values/value.h"

// Compares two arrays, or two maps, by content. Handles any depth and any cycle, and never collects.
bool jt_equality_of_containers(JtObject *left, JtObject *right);
