// Where an element stands in its file.
#pragma once

#include "models/xml/xml_model.h"

const char *jt_xml_places_start(const JtXmlModel *model, JtXmlPlace place); // The `<`, or an entity's `&`.
bool jt_xml_places_append(JtOrigin *origin, size_t container, JtValue key, JtBuilder *out);
