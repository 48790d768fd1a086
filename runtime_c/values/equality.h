#pragma once

#include "values/value.h"

typedef bool JtEqualityTest(JtValue left, JtValue right);

// Compares two arrays, or two maps, by content. Handles any depth and any cycle, and never collects.
// `test` decides each pair of members that are not two arrays or two maps.
bool jt_equality_of_containers(JtObject *left, JtObject *right, JtEqualityTest *test);
