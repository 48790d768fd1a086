// Reads the documents that most are: UTF-8 with ASCII names, no DTD and no includes. It is several times
// quicker than libxml2, which reads every other document, and is the one to say what is wrong with any.
#pragma once

#include "models/xml/xml_model.h"

// Between jt_xml_elements_begin and jt_xml_elements_end. If it gives false, the model is to be discarded.
bool jt_xml_plain_read(JtXmlModel *model);
