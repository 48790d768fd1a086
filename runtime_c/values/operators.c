#include "values/operators.h"

#include "values/closure.h"
#include "values/equality.h"
#include "values/error.h"
#include "values/number.h"
#include "values/text.h"
#include "values/warning.h"

#include <math.h>

void jt_operator_overflow(void) { jt_error_raise("%sinteger overflow", jt_error_code("EXP-15 ")); }

void jt_operator_zero_divisor(void) { jt_error_raise("EXP-14 Division by zero"); }

JtValue jt_operator_reject(const char *symbol, JtValue left, JtValue right) {
    const char *operands = NULL;
    if (left.tag == JT_STRING || right.tag == JT_STRING)
        operands = "strings";
    else if (jt_is_number(left) && jt_is_number(right))
        operands = "floats";
    else if (left.tag == JT_BOOL && right.tag == JT_BOOL)
        operands = "booleans";
    if (operands)
        return jt_error_raise("EXP-02 invalid operation %s for %s", symbol, operands);
    return jt_error_raise("EXP-00 incompatible types %t and %t", left, right);
}

static inline JtValue integer_arithmetic(char symbol, int64_t left, int64_t right) {
    int64_t result = 0;
    bool overflows = false;
    if (symbol == '+')
        overflows = __builtin_add_overflow(left, right, &result);
    else if (symbol == '-')
        overflows = __builtin_sub_overflow(left, right, &result);
    else if (symbol == '*')
        overflows = __builtin_mul_overflow(left, right, &result);
    else if (right == 0)
        jt_operator_zero_divisor();
    else if (right == -1) // The hardware traps on the smallest integer divided by -1.
        overflows = symbol == '/' && __builtin_sub_overflow(0, left, &result);
    else
        result = symbol == '/' ? left / right : left % right;
    if (overflows)
        jt_operator_overflow();
    return jt_int(result);
}

static inline JtValue arithmetic(const char *symbol, JtValue left, JtValue right) {
    if (left.tag == JT_INT && right.tag == JT_INT)
        return integer_arithmetic(*symbol, left.as.integer, right.as.integer);
    if (!jt_is_number(left) || !jt_is_number(right) || *symbol == '%')
        return jt_operator_reject(symbol, left, right);
    double a = jt_as_float(left), b = jt_as_float(right);
    return jt_float(*symbol == '+' ? a + b : *symbol == '-' ? a - b : *symbol == '*' ? a * b : a / b);
}

JtValue jt_operator_add(JtValue left, JtValue right) {
    if (left.tag != JT_STRING && right.tag != JT_STRING)
        return arithmetic("+", left, right);
    JtStr *start = jt_text_of(left);
    return jt_string(jt_str_append(start, jt_text_of(right)));
}

JtValue jt_operator_subtract(JtValue left, JtValue right) { return arithmetic("-", left, right); }
JtValue jt_operator_multiply(JtValue left, JtValue right) { return arithmetic("*", left, right); }
JtValue jt_operator_divide(JtValue left, JtValue right) { return arithmetic("/", left, right); }
JtValue jt_operator_remainder(JtValue left, JtValue right) { return arithmetic("%", left, right); }

JtValue jt_operator_negate(JtValue operand) {
    return operand.tag == JT_FLOAT ? jt_float(-operand.as.real) : jt_operator_subtract(jt_int(0), operand);
}

bool jt_operator_truth(JtValue condition) {
    if (condition.tag != JT_BOOL) {
        jt_error_raise("EXP-01 cannot cast a %v to a boolean", condition);
        jt_error_advise("a condition must be `true` or `false`, so compare the value with something");
    }
    return condition.as.integer;
}

// Bits, so that an operator is the set of orders for which it is true.
typedef enum { LESS = 1, SAME = 2, GREATER = 4, UNORDERED = 8, INCOMPARABLE = 16 } Order;

#define ORDER_OF(a, b) ((a) < (b) ? LESS : (a) > (b) ? GREATER : (a) == (b) ? SAME : UNORDERED)

// Exact: converting the integer alone could round it onto the float.
static Order order_of_mixed(int64_t integer, double real) {
    if ((double)integer != real)
        return ORDER_OF((double)integer, real);
    return real >= 0x1p63 ? LESS : ORDER_OF(integer, (int64_t)real);
}

static JtStr *text_in(JtValue value, JtStr *scratch, char digits[JT_NUMBER_TEXT_LIMIT]) {
    if (value.tag == JT_STRING)
        return value.as.string;
    char *end = value.tag == JT_INT ? jt_number_write_int(digits, value.as.integer)
                                    : jt_number_write_float(digits, value.as.real);
    *scratch = (JtStr){.size = end - digits, .bytes = digits};
    return scratch;
}

// Never allocates.
static Order order_of(JtValue left, JtValue right) {
    if (left.tag == JT_INT && right.tag == JT_INT)
        return ORDER_OF(left.as.integer, right.as.integer);
    if (left.tag == JT_FLOAT && right.tag == JT_FLOAT)
        return ORDER_OF(left.as.real, right.as.real);
    if (left.tag == JT_INT && right.tag == JT_FLOAT)
        return order_of_mixed(left.as.integer, right.as.real);
    if (left.tag == JT_FLOAT && right.tag == JT_INT) {
        Order reverse = order_of_mixed(right.as.integer, left.as.real);
        return reverse == LESS ? GREATER : reverse == GREATER ? LESS : reverse;
    }
    if (!(left.tag == JT_STRING || jt_is_number(left)) || !(right.tag == JT_STRING || jt_is_number(right)))
        return INCOMPARABLE;
    JtStr scratch; // At most one side is a number.
    char digits[JT_NUMBER_TEXT_LIMIT];
    int64_t order = jt_str_compare(text_in(left, &scratch, digits), text_in(right, &scratch, digits));
    return ORDER_OF(order, 0);
}

// The number that a string spells, or absent. A number stays as it is.
static JtValue as_number(JtValue value) {
    if (value.tag != JT_STRING)
        return value;
    JtStr *text = value.as.string;
    bool is_negative = text->size && *text->bytes == '-';
    if (jt_number_read_digits(text->bytes + is_negative, text->size - is_negative, 10, is_negative,
                              &value.as.integer))
        return jt_int(value.as.integer);
    return jt_number_read_float(text->bytes, text->size, &value.as.real) ? jt_float(value.as.real)
                                                                         : jt_absent();
}

static JT_SLOW void check_text_order(const char *symbol, unsigned wanted, bool answer, JtValue left,
                                     JtValue right) {
    Order as_numbers = order_of(as_number(left), as_number(right));
    const char *left_quote = left.tag == JT_STRING ? "'" : "", *right_quote = *left_quote ? "" : "'";
    if (as_numbers != INCOMPARABLE && (bool)(as_numbers & wanted) != answer)
        jt_warn("text-order", "convert the string with `parseInt()` or `parseFloat()`",
                "%s%v%s %s %s%v%s is %v, since a string and a number are compared as text", left_quote, left,
                left_quote, symbol, right_quote, right, right_quote, jt_bool(answer));
}

static bool is_ordered(const char *symbol, unsigned wanted, JtValue left, JtValue right) {
    Order order = order_of(left, right);
    if (order == INCOMPARABLE) // Programs compare this text, so its spelling stays.
        jt_error_raise("EXP-03 invalid comparaison %s for %t and %t", symbol, left, right);
    else if (JT_UNLIKELY((left.tag == JT_STRING) != (right.tag == JT_STRING)))
        check_text_order(symbol, wanted, order & wanted, left, right);
    return order & wanted;
}

bool jt_operator_less(JtValue left, JtValue right) { return is_ordered("<", LESS, left, right); }
bool jt_operator_less_equal(JtValue left, JtValue right) {
    return is_ordered("<=", LESS | SAME, left, right);
}
bool jt_operator_greater(JtValue left, JtValue right) { return is_ordered(">", GREATER, left, right); }
bool jt_operator_greater_equal(JtValue left, JtValue right) {
    return is_ordered(">=", GREATER | SAME, left, right);
}

bool jt_operator_equal(JtValue left, JtValue right) {
    if (left.tag != right.tag)
        return order_of(left, right) == SAME;
    switch (left.tag) {
    case JT_BOOL:
    case JT_INT:
        return left.as.integer == right.as.integer;
    case JT_FLOAT:
        return left.as.real == right.as.real;
    case JT_STRING:
        return jt_str_equal(left.as.string, right.as.string);
    case JT_FUNCTION:
        return left.as.function->code->identity == right.as.function->code->identity;
    case JT_ARRAY:
    case JT_MAP:
        return left.as.object == right.as.object ||
               jt_equality_of_containers(left.as.object, right.as.object, jt_operator_equal);
    default:
        return true;
    }
}

bool jt_operator_identical(JtValue left, JtValue right) {
    if (left.tag != right.tag)
        return false;
    return left.tag > JT_STRING ? left.as.object == right.as.object : jt_operator_equal(left, right);
}
