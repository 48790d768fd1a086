// Generated from model.yaml. Do not edit.
#ifndef STARTER_NAME_H
#define STARTER_NAME_H
// JT: type {

typedef enum {
    SAMPLE_TYPE_SAMPLE_VALUE, // JT: value
} SampleType;
// JT: }

#endif
