// Where an element stands in its file.
#pragma once

#include "models/xml/xml_model.h"

const char *jt_xml_places_start(const JtXmlModel *model, JtXmlPlace place); // The `<`, or an entity's `&`.
extern const JtOriginClass jt_xml_places_class;
