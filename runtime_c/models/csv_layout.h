// Finds how a table is laid out: its separator, and the lines above its header.
#pragma once

#include "models/csv_rows.h"
#include "models/reading.h"

enum { JT_MOST_TITLES = 20 };

// Moves past the lines that the options leave out and a `sep=` line, and sets the separator. It may throw.
JtRows jt_csv_layout_begin(const JtReading *reading);

// Moves to just before the header, and gives how many lines it took for titles.
int jt_csv_layout_skip_titles(JtRows *rows, int most);
