// The words that each language does not take as a name. Each is followed by a space.
#pragma once

// With the words and the two macros that GCC and Clang add.
static const char reserved_in_c[] =
    "alignas alignof asm auto bool break case char const constexpr continue default do double else enum "
    "extern false float for goto if inline int long nullptr register restrict return short signed "
    "sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual union "
    "unsigned void volatile while _Alignas _Alignof _Atomic _BitInt _Bool _Complex _Decimal128 "
    "_Decimal32 _Decimal64 _Float16 _Float32 _Float64 _Float128 _Generic _Imaginary _Noreturn _Pragma "
    "_Static_assert _Thread_local __asm __asm__ __attribute __attribute__ __const __const__ "
    "__extension__ __func__ __inline __inline__ __int128 __label__ __restrict __restrict__ __signed "
    "__signed__ __thread __typeof __typeof__ __volatile __volatile__ __DATE__ __FILE__ __LINE__ "
    "__STDC__ __TIME__ __VA_ARGS__ linux unix ";

// Besides those of C.
static const char reserved_in_cpp[] =
    "and and_eq bitand bitor catch char8_t char16_t char32_t class co_await co_return co_yield compl "
    "concept const_cast consteval constinit decltype delete dynamic_cast explicit export friend mutable "
    "namespace new noexcept not not_eq operator or or_eq private protected public reinterpret_cast "
    "requires static_cast template this throw try typeid typename using virtual wchar_t xor xor_eq "
    "__cplusplus ";

static const char reserved_in_csharp[] =
    "abstract as base bool break byte case catch char checked class const continue decimal default "
    "delegate do double else enum event explicit extern false finally fixed float for foreach goto if "
    "implicit in int interface internal is lock long namespace new null object operator out override "
    "params private protected public readonly ref return sbyte sealed short sizeof stackalloc static "
    "string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual "
    "void volatile while ";

static const char reserved_in_go[] =
    "_ break case chan const continue default defer else fallthrough for func go goto if import "
    "interface map package range return select struct switch type var ";

static const char reserved_in_java[] =
    "_ abstract assert boolean break byte case catch char class const continue default do double else "
    "enum extends false final finally float for goto if implements import instanceof int interface long "
    "native new null package private protected public return short static strictfp super switch "
    "synchronized this throw throws transient true try void volatile while ";

static const char reserved_in_javascript[] =
    "arguments await break case catch class const continue debugger default delete do else enum eval "
    "export extends false finally for function if implements import in instanceof interface let new "
    "null package private protected public return static super switch this throw true try typeof "
    "undefined var void while with yield Infinity NaN ";

static const char reserved_in_kotlin[] =
    "as break class continue do else false for fun if in interface is null object package return super "
    "this throw true try typealias typeof val var when while ";

static const char reserved_in_python[] =
    "False None True and as assert async await break class continue def del elif else except finally "
    "for from global if import in is lambda nonlocal not or pass raise return try while with yield "
    "__debug__ ";

static const char reserved_in_rust[] =
    "_ Self abstract as async await become box break const continue crate do dyn else enum extern false "
    "final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self "
    "static struct super trait true try type typeof unsafe unsized use virtual where while yield ";

// SQLite's keywords, PostgreSQL's reserved ones, and those of MySQL that a model is likely to have.
static const char reserved_in_sql[] =
    "abort action add after all alter always analyse analyze and any array as asc asymmetric attach "
    "authorization autoincrement before begin between bigint binary both by call cascade case cast "
    "change char character check collate collation column commit concurrently condition conflict "
    "constraint continue convert create cross current current_catalog current_date current_role "
    "current_schema current_time current_timestamp current_user cursor database decimal declare default "
    "deferrable deferred delete desc describe detach distinct div do double drop dual each else end "
    "escape except exclude exclusive exists exit explain fail false fetch filter first float following "
    "for force foreign freeze from full function generated glob grant group groups having if ignore "
    "ilike immediate in index indexed initially inner insert instead int integer intersect interval "
    "into is isnull join key keys kill last lateral leading leave left like limit lines load localtime "
    "localtimestamp lock long loop match materialized mod natural no not nothing notnull null nulls "
    "numeric of offset on only option or order others out outer over overlaps partition placing plan "
    "pragma preceding precision primary procedure query raise range rank read real recursive references "
    "regexp reindex release rename repeat replace require restrict return returning revoke right "
    "rollback row rows savepoint schema select session_user set show signal similar smallint some sql "
    "symmetric system system_user table tablesample temp temporary then ties to trailing transaction "
    "trigger true unbounded undo union unique unlock unsigned update usage use user using vacuum values "
    "varchar variadic verbose view virtual when where while window with without write xor ";

static const char reserved_in_swift[] =
    "_ Any Protocol Self Type as associatedtype await break case catch class continue default defer "
    "deinit do else enum extension fallthrough false fileprivate for func guard if import in init inout "
    "internal is let nil operator precedencegroup private protocol public repeat rethrows return self "
    "static struct subscript super switch throw throws true try typealias var where while ";

// Besides JavaScript's: these cannot name a type.
static const char reserved_in_typescript[] = "any bigint boolean never number object string symbol unknown ";
