/* posp: all efficient paths in a graph whose path weights are partially ordered. MIT OR Apache-2.0.
 *
 * Errors. A call that can fail returns POSP_OK or a negative POSP_ERROR_ code, and writes its outputs only on
 *   success; posp_last_error has the message, and posp_last_error_mentions the ids in it. Besides the errors that it
 *   lists, any such call gives POSP_ERROR_INVALID for a NULL that it does not allow, and POSP_ERROR_OUT_OF_MEMORY.
 * Ownership. Input arrays and strings are copied; NULL with length 0 is an empty array. Each handle is freed by its
 *   own _free function, in any order: handles keep what they need alive. What a call "lends" is the library's and is
 *   not to be changed. A call that "copies out" a list writes only its length if the buffer is NULL.
 * Callbacks return 1 (feasible, true, done), 0 (infeasible, false) or a negative number, which aborts the call with
 *   POSP_ERROR_CALLBACK. They run on the calling thread, except for a space's in a batch on several threads.
 *   They may call the library, and change or free any handle. They must return: no exception or longjmp may leave
 *   them. The pointers that they get are valid during the call only.
 * Threads. Many threads may use a handle at once through const pointers. A call that changes or frees a handle must
 *   not run while another thread passes that handle to the library.
 * Ids of vertices, arcs and criteria count from 0.
 */

#ifndef POSP_H
#define POSP_H

/* Generated from src/capi by `POSP_REGENERATE=1 cargo test --test c header`. Do not edit. */

#include <stddef.h>
#include <stdint.h>

/**
 * The call succeeded. Every error code is negative.
 */
#define POSP_OK 0

/**
 * A NULL pointer, an id out of range, an unknown enumerator, too small a buffer, or wrong model data.
 */
#define POSP_ERROR_INVALID -1

/**
 * The properties that are known to hold do not justify the algorithm or the set that was asked for.
 */
#define POSP_ERROR_UNJUSTIFIED -2

/**
 * A number left the range of its type.
 */
#define POSP_ERROR_OVERFLOW -3

/**
 * A callback returned a negative number.
 */
#define POSP_ERROR_CALLBACK -4

/**
 * The system refused an allocation.
 */
#define POSP_ERROR_OUT_OF_MEMORY -5

/**
 * A defect in the library. The process can go on.
 */
#define POSP_ERROR_INTERNAL -6

/**
 * A file could not be read or written.
 */
#define POSP_ERROR_IO -7

/**
 * The mention is a vertex, be it a source, a target or any other.
 */
#define POSP_ROLE_VERTEX 0

/**
 * The mention is an arc.
 */
#define POSP_ROLE_ARC 1

/**
 * The mention is a built-in criterion.
 */
#define POSP_ROLE_CRITERION 2

/**
 * The mention is a query of a batch.
 */
#define POSP_ROLE_QUERY 3

/**
 * The mention is an element of a table's order.
 */
#define POSP_ROLE_ELEMENT 4

/**
 * The mention is a point of a travel-time profile or a charging curve.
 */
#define POSP_ROLE_POINT 5

/**
 * The mention is a lane of a space's key.
 */
#define POSP_ROLE_LANE 6

/**
 * The mention is a position in a front, or among an audit's findings.
 */
#define POSP_ROLE_INDEX 7

/**
 * The mention is how many items a list has that needs another length: a count, and no position.
 */
#define POSP_ROLE_LENGTH 8

/**
 * The mention is how many items that list needs.
 */
#define POSP_ROLE_NEEDED_LENGTH 9

/**
 * The mention is an option. Its bytes are the option's name, with spaces for underscores.
 */
#define POSP_ROLE_OPTION 10

/**
 * The mention is an argument of the call. Its bytes are the argument's name.
 */
#define POSP_ROLE_ARGUMENT 11

/**
 * In place of a vertex, where a function says so: every vertex.
 */
#define POSP_ALL_VERTICES 4294967295

/**
 * Property: there are finitely many efficient weights, and no endless descent.
 */
#define POSP_WELL_POSED 1

/**
 * Property: p = q gives p+a = q+a, for paths p and q to one vertex and an arc a out of it.
 */
#define POSP_HISTORY_FREE 2

/**
 * Property: p < q gives p+a < q+a.
 */
#define POSP_INDEPENDENT 4

/**
 * Property: p < q gives p+a <= q+a.
 */
#define POSP_WEAKLY_INDEPENDENT 8

/**
 * Property: p <= p+a.
 */
#define POSP_ARC_INCREASING 16

/**
 * Property: p <= p+c for each cycle c.
 */
#define POSP_CYCLE_INCREASING 32

/**
 * Property: never p+c < p for a cycle c.
 */
#define POSP_CYCLE_NON_DECREASING 64

/**
 * Property: every prefix of an efficient path is efficient.
 */
#define POSP_SUBPATH_OPTIMAL 128

/**
 * Property: every efficient weight has a path whose prefixes are all efficient.
 */
#define POSP_WEAKLY_SUBPATH_OPTIMAL 256

/**
 * Property: for some m, every path of more than m arcs is strictly beaten by one of at most m.
 */
#define POSP_LENGTH_BOUNDED 512

/**
 * Property: the linear order extends the partial one, and never puts p+a before p.
 */
#define POSP_MONOTONE_ORDER 1024

/**
 * The fastest algorithm that is provably right.
 */
#define POSP_ALGORITHM_AUTO 0

/**
 * Label-correcting; it needs no linear order.
 */
#define POSP_ALGORITHM_BELLMAN 1

/**
 * Label-setting, with at most one queued label for each vertex.
 */
#define POSP_ALGORITHM_MDA 2

/**
 * Label-setting, with all candidates in the queue.
 */
#define POSP_ALGORITHM_MARTINS 3

/**
 * Exactly one path for each efficient weight.
 */
#define POSP_PATH_SET_MINIMAL 0

/**
 * At least one path for each efficient weight.
 */
#define POSP_PATH_SET_COMPLETE 1

/**
 * Every efficient path.
 */
#define POSP_PATH_SET_MAXIMAL 2

/**
 * A path may repeat vertices and arcs.
 */
#define POSP_RULE_WALK 0

/**
 * A path visits no vertex twice.
 */
#define POSP_RULE_ELEMENTARY 1

/**
 * A path never goes straight back to the vertex that it came from.
 */
#define POSP_RULE_NO_U_TURN 2

/**
 * The answer is complete, even if it has no path.
 */
#define POSP_OUTCOME_COMPLETE 0

/**
 * The answer is proved to be infinite; see posp_result_cycle.
 */
#define POSP_OUTCOME_INFINITE 1

/**
 * The limit on labels stopped the search.
 */
#define POSP_OUTCOME_LABEL_LIMIT 2

/**
 * The time limit stopped the search.
 */
#define POSP_OUTCOME_TIME_LIMIT 3

/**
 * The memory limit stopped the search.
 */
#define POSP_OUTCOME_MEMORY_LIMIT 4

/**
 * A token or the progress callback stopped the search.
 */
#define POSP_OUTCOME_CANCELLED 5

/**
 * The cap on labels per vertex dropped some, so efficient paths may be missing.
 */
#define POSP_OUTCOME_HEURISTIC 6

/**
 * The search saw a declared property fail, so efficient paths may be missing.
 */
#define POSP_OUTCOME_REFUTED 7

/**
 * The answer has exactly one path for each efficient weight.
 */
#define POSP_GUARANTEE_MINIMAL 0

/**
 * The answer has at least one path for each efficient weight.
 */
#define POSP_GUARANTEE_COMPLETE 1

/**
 * The answer has every efficient path.
 */
#define POSP_GUARANTEE_MAXIMAL 2

/**
 * The answer has the best path in the chosen criterion.
 */
#define POSP_GUARANTEE_BEST 3

/**
 * The paths are feasible, and nothing more is promised.
 */
#define POSP_GUARANTEE_FEASIBLE 4

/**
 * Each efficient weight has a path that is within the factor 1 + epsilon in every sum, and no worse otherwise.
 */
#define POSP_GUARANTEE_APPROXIMATE 5

/**
 * The answer has efficient paths, no two of which share more than the overlap.
 */
#define POSP_GUARANTEE_ALTERNATIVES 6

/**
 * The answer has the best feasible paths in the chosen criterion, efficient or not.
 */
#define POSP_GUARANTEE_RANKED 7

/**
 * Made by posp_criterion_new_sum.
 */
#define POSP_CRITERION_SUM 0

/**
 * Made by posp_criterion_new_bottleneck.
 */
#define POSP_CRITERION_BOTTLENECK 1

/**
 * Made by posp_criterion_new_set.
 */
#define POSP_CRITERION_SET 2

/**
 * Made by posp_criterion_new_interval.
 */
#define POSP_CRITERION_INTERVAL 3

/**
 * Made by posp_criterion_new_arrival.
 */
#define POSP_CRITERION_ARRIVAL 4

/**
 * Made by posp_criterion_new_battery.
 */
#define POSP_CRITERION_BATTERY 5

/**
 * Made by posp_criterion_new_replenish.
 */
#define POSP_CRITERION_REPLENISH 6

/**
 * Made by posp_criterion_new_best.
 */
#define POSP_CRITERION_BEST 7

/**
 * Made by posp_criterion_new_table.
 */
#define POSP_CRITERION_TABLE 8

/**
 * Every weight is `leq` itself.
 */
#define POSP_CLAIM_REFLEXIVE 0

/**
 * `leq` is transitive.
 */
#define POSP_CLAIM_TRANSITIVE 1

/**
 * POSP_HISTORY_FREE holds.
 */
#define POSP_CLAIM_HISTORY_FREE 2

/**
 * POSP_INDEPENDENT holds.
 */
#define POSP_CLAIM_INDEPENDENT 3

/**
 * POSP_WEAKLY_INDEPENDENT holds.
 */
#define POSP_CLAIM_WEAKLY_INDEPENDENT 4

/**
 * POSP_ARC_INCREASING holds.
 */
#define POSP_CLAIM_ARC_INCREASING 5

/**
 * POSP_CYCLE_INCREASING holds.
 */
#define POSP_CLAIM_CYCLE_INCREASING 6

/**
 * POSP_CYCLE_NON_DECREASING holds.
 */
#define POSP_CLAIM_CYCLE_NON_DECREASING 7

/**
 * POSP_SUBPATH_OPTIMAL holds.
 */
#define POSP_CLAIM_SUBPATH_OPTIMAL 8

/**
 * POSP_WEAKLY_SUBPATH_OPTIMAL holds.
 */
#define POSP_CLAIM_WEAKLY_SUBPATH_OPTIMAL 9

/**
 * POSP_WELL_POSED holds.
 */
#define POSP_CLAIM_WELL_POSED 10

/**
 * POSP_LENGTH_BOUNDED holds.
 */
#define POSP_CLAIM_LENGTH_BOUNDED 11

/**
 * `no_later` is a linear extension of `leq`.
 */
#define POSP_CLAIM_LINEAR_ORDER 12

/**
 * POSP_MONOTONE_ORDER holds.
 */
#define POSP_CLAIM_MONOTONE_ORDER 13

/**
 * The key agrees with `leq`.
 */
#define POSP_CLAIM_KEY 14

/**
 * The bound never overestimates.
 */
#define POSP_CLAIM_BOUND 15

/**
 * Whatever prunes an accepted weight is accepted too.
 */
#define POSP_CLAIM_ACCEPTANCE 16

/**
 * The audit found paths that break the claim.
 */
#define POSP_VERDICT_REFUTED 0

/**
 * The audit ran out of new states, and the claim held in all.
 */
#define POSP_VERDICT_PROVED 1

/**
 * The claim held as far as the budget reached.
 */
#define POSP_VERDICT_NOT_REFUTED 2

/**
 * The number is an int64_t.
 */
#define POSP_NUMBER_INT 0

/**
 * The number is a double.
 */
#define POSP_NUMBER_DOUBLE 1

/**
 * In the maps of a table: a path in this element may not take the arc.
 */
#define POSP_NO_ELEMENT 4294967295

/**
 * The vertex of the one front of a query with posp_options_set_any_target.
 */
#define POSP_ANY_TARGET 4294967294

/**
 * The value is `number`: a sum, bottleneck, time, charge, load, best value or element of a table.
 */
#define POSP_VALUE_NUMBER 0

/**
 * The value is the bottleneck of the path without arcs; `number` is the double infinity.
 */
#define POSP_VALUE_UNBOUNDED 1

/**
 * The value is a set; posp_result_ids has its members.
 */
#define POSP_VALUE_SET 2

/**
 * The value is the interval with the centre `number` and `half_width`.
 */
#define POSP_VALUE_INTERVAL 3

/**
 * An algorithm, what it guarantees, what that assumes, and the reasoning in words.
 */
typedef struct posp_advice posp_advice;

/**
 * The arcs out of one vertex, which a posp_arcs_fn adds with posp_arcs_add. It is valid during that call only.
 */
typedef struct posp_arcs posp_arcs;

/**
 * The report of an audit: a finding for each claim that applies to the instance.
 */
typedef struct posp_audit posp_audit;

/**
 * The data of a built-in criterion. It is checked against the graph when it is added to an instance.
 */
typedef struct posp_criterion posp_criterion;

/**
 * The answer of posp_explore, on the part of the graph that was explored. That part has numbers of its own for its
 * vertices and arcs; the source is vertex 0.
 */
typedef struct posp_exploration posp_exploration;

/**
 * One or all fronts of a result as flat arrays, with a row for each entry, front after front. Each array is built
 * when it is first asked for, and is lent until the handle is freed.
 */
typedef struct posp_fronts posp_fronts;

/**
 * A directed graph that never changes. Loops and parallel arcs are allowed.
 */
typedef struct posp_graph posp_graph;

/**
 * A graph with the weights of its paths: built-in criteria, a space, or the product of both.
 */
typedef struct posp_instance posp_instance;

/**
 * What a query asks for, and its limits. A call copies them when it starts, and refuses those that contradict each
 * other or the instance.
 */
typedef struct posp_options posp_options;

/**
 * A position in the list of an entry's tied paths. Only one thread may use it at a time.
 */
typedef struct posp_paths posp_paths;

/**
 * The answer to a query; it never changes. The *front* of a vertex has one *entry* for each weight, the best first
 * by the criteria in their order. With targets, only those have fronts.
 */
typedef struct posp_result posp_result;

/**
 * A weight space made of callbacks. An instance keeps the space as it was when the instance was made.
 */
typedef struct posp_space posp_space;

/**
 * A flag that stops the solves and audits that were given it.
 */
typedef struct posp_token posp_token;

/**
 * An id, a length or a name in a text of the library. A text's mentions come in its order and do not overlap, so a
 * host can put its own numbers or names in their places.
 */
typedef struct {
    /**
     * A POSP_ROLE_ constant.
     */
    int32_t role;
    /**
     * The id or the length; 0 for an option or an argument. It is out of range where the text says so.
     */
    uint64_t id;
    /**
     * The first byte of the text that spells it: the digits alone, or the name.
     */
    size_t start;
    /**
     * How many bytes do.
     */
    size_t length;
} posp_mention;

/**
 * An integer or a double; see posp_int and posp_double. A criterion computes in exact integers when all its data
 * are integers. Where the library writes an integer, it also sets `real` to the nearest double.
 */
typedef struct {
    /**
     * POSP_NUMBER_INT or POSP_NUMBER_DOUBLE.
     */
    int32_t kind;
    /**
     * The number, if it is an integer.
     */
    int64_t integer;
    /**
     * The number, if it is a double.
     */
    double real;
} posp_number;

/**
 * A view of an array of int64_t or of double; see posp_ints and posp_doubles.
 */
typedef struct {
    /**
     * POSP_NUMBER_INT or POSP_NUMBER_DOUBLE.
     */
    int32_t kind;
    /**
     * The first number.
     */
    const void *data;
    /**
     * How many there are.
     */
    size_t length;
} posp_numbers;

/**
 * Writes into `to` the weight after one more arc and returns 1, or returns 0 if the path may not take the arc.
 * `to` arrives zeroed, and holds a weight only if 1 is returned.
 */
typedef int32_t (*posp_extend_fn)(void *user, const void *from, uint32_t arc, void *to);

/**
 * Returns 1 if the relation holds from `a` to `b` (for `leq`: `a` is at least as good as `b`), else 0.
 */
typedef int32_t (*posp_compare_fn)(void *user, const void *a, const void *b);

/**
 * Like posp_extend_fn, but sees all `length` arcs of the path, the new one last. `from` is the weight without it.
 */
typedef int32_t (*posp_extend_path_fn)(void *user, const void *from, const uint32_t *arcs, size_t length, void *to);

/**
 * Writes every lane of the weight's key, none of them NaN, and returns 1.
 */
typedef int32_t (*posp_key_fn)(void *user, const void *weight, double *key);

/**
 * Frees what the weight owns. The weight's own bytes are the library's.
 */
typedef void (*posp_drop_fn)(void *user, const void *weight);

/**
 * Writes into `to` a weight that is `leq` that of every continuation from `vertex` to `target` and returns 1, or
 * returns 0 if there is no feasible one. `to` is treated as in posp_extend_fn.
 */
typedef int32_t (*posp_bound_fn)(void *user, const void *weight, uint32_t vertex, uint32_t target, void *to);

/**
 * Returns 1 if a path of this weight may end at the target, else 0.
 */
typedef int32_t (*posp_accept_fn)(void *user, const void *weight, uint32_t target);

/**
 * The work of a search.
 */
typedef struct {
    /**
     * Wall time, bounds included.
     */
    double seconds;
    /**
     * Labels kept and extended.
     */
    uint64_t labels;
    /**
     * Dominance tests.
     */
    uint64_t comparisons;
    /**
     * The most bytes in use at one time.
     */
    uint64_t memory;
} posp_stats;

/**
 * Sees the work so far. Returns 1 to go on, or 0 to stop with POSP_OUTCOME_CANCELLED.
 */
typedef int32_t (*posp_progress_fn)(void *user, const posp_stats *stats);

/**
 * What a source, a target or a turn has in one criterion: a sum, a bottleneck, an arrival, a battery or a replenish.
 */
typedef struct {
    /**
     * The criterion's index.
     */
    size_t criterion;
    /**
     * The value.
     */
    posp_number value;
} posp_criterion_value;

/**
 * What happens between two arcs in a row.
 */
typedef struct {
    /**
     * The first arc.
     */
    uint32_t from;
    /**
     * The second arc, which starts where the first ends.
     */
    uint32_t to;
    /**
     * Unless 0, no path may take the second arc right after the first.
     */
    int32_t forbidden;
    /**
     * They apply between the two arcs, as an arc with these values would.
     */
    const posp_criterion_value *values;
    /**
     * The number of values.
     */
    size_t value_count;
} posp_turn;

/**
 * Takes the answer to query `index` of a batch, and must free it. If `status` is an error code, `result` is NULL
 * and posp_last_error has the message. Returns 1 to go on, or 0 to end the batch.
 */
typedef int32_t (*posp_deliver_fn)(void *user, size_t index, int32_t status, posp_result *result);

/**
 * What posp_prepare has done.
 */
typedef struct {
    /**
     * POSP_OUTCOME_COMPLETE, or the limit that stopped it. A later call, or a query, goes on from there.
     */
    int32_t outcome;
    /**
     * The vertices that are not contracted. If such queries cannot use shortcuts, those are all the graph's.
     */
    uint32_t core_vertices;
    /**
     * What it cost.
     */
    posp_stats stats;
} posp_preparation;

/**
 * What a path weighs in one built-in criterion. Fields that its kind does not use are 0.
 */
typedef struct {
    /**
     * A POSP_VALUE_ constant.
     */
    int32_t kind;
    /**
     * The number, or an interval's centre.
     */
    posp_number number;
    /**
     * An interval's half width.
     */
    posp_number half_width;
} posp_value;

/**
 * The values of one criterion, a row for each entry or front. Arrays that the criterion does not use are empty or
 * NULL. A column without rows is one of integers.
 */
typedef struct {
    /**
     * Each row's number, or its interval's centre.
     */
    posp_numbers numbers;
    /**
     * Each row's half width, if the criterion is an interval.
     */
    posp_numbers half_widths;
    /**
     * NULL, or a byte for each row that is 1 where a bottleneck is unbounded. That row's number is then INT64_MAX
     * or infinity.
     */
    const uint8_t *unbounded;
    /**
     * NULL, unless the criterion is a set: row `i` then has the ids from `offsets[i]` up to `offsets[i + 1]`.
     */
    const size_t *offsets;
    /**
     * The ids of all rows' sets.
     */
    const uint64_t *ids;
} posp_column;

/**
 * Adds the arcs out of a vertex with posp_arcs_add, and returns 1. It is called once at most for each vertex.
 */
typedef int32_t (*posp_arcs_fn)(void *user, uint64_t vertex, posp_arcs *arcs);

/**
 * Writes, for each criterion, at most what any way from the vertex to the target adds; all are 0 at first. Returns 1,
 * or 0 if there is no way. It is called once at most for each vertex.
 */
typedef int32_t (*posp_arc_bound_fn)(void *user, uint64_t vertex, uint64_t target, double *bounds);

/**
 * A graph that is never held whole, such as an engine's own tiles or a space of states. Its criteria are sums of
 * values that are not negative.
 */
typedef struct {
    /**
     * The number of values on each arc.
     */
    size_t criterion_count;
    /**
     * Every vertex's id is less than this, and any other is an error. 0 allows all but UINT64_MAX.
     */
    uint64_t vertex_count;
    /**
     * Gives a vertex's arcs.
     */
    posp_arcs_fn arcs;
    /**
     * NULL, or a lower bound, which keeps the search narrow.
     */
    posp_arc_bound_fn bound;
    /**
     * Passed to both.
     */
    void *user;
} posp_generator;

/**
 * What the audit found about one claim. Its pointers are lent until the audit is freed.
 */
typedef struct {
    /**
     * A POSP_CLAIM_ constant.
     */
    int32_t claim;
    /**
     * A POSP_VERDICT_ constant.
     */
    int32_t verdict;
    /**
     * 1 if the claim is declared, or a solve would assume it; else 0.
     */
    int32_t is_relied_on;
    /**
     * The finding in words.
     */
    const char *explanation;
    /**
     * How many paths show a refutation.
     */
    size_t path_count;
    /**
     * Path `i` has the arcs from `offsets[i]` up to `offsets[i + 1]`.
     */
    const size_t *offsets;
    /**
     * The arcs of all those paths.
     */
    const uint32_t *arcs;
} posp_finding;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The message of this thread's last failed call, in UTF-8; never NULL, and empty before the first failure.
 * The library owns it, and the thread's next failure overwrites it.
 */
const char *posp_last_error(void);

/**
 * The ids, lengths and names that this thread's last failed call is about, with their places in posp_last_error;
 * never NULL. The library owns the array, and the thread's next failure overwrites it.
 */
const posp_mention *posp_last_error_mentions(void);

/**
 * The length of posp_last_error_mentions, which may be 0. Never fails.
 */
size_t posp_last_error_mention_count(void);

/**
 * The library's version, such as "1.2.3". The string is static. Never fails.
 */
const char *posp_version(void);

/**
 * The static name of a POSP_ROLE_ constant, such as "arc"; empty for any other number.
 */
const char *posp_role_name(int32_t role);

/**
 * The static name of POSP_OK or a POSP_ERROR_ code, such as "invalid"; empty for any other number.
 */
const char *posp_status_name(int32_t status);

/**
 * The static name of one property, such as "arc_increasing"; empty for any other number.
 */
const char *posp_property_name(uint32_t property);

/**
 * The static name of a POSP_ALGORITHM_ constant, such as "auto"; empty for any other number.
 */
const char *posp_algorithm_name(int32_t algorithm);

/**
 * The static name of a POSP_PATH_SET_ constant, such as "minimal"; empty for any other number.
 */
const char *posp_path_set_name(int32_t path_set);

/**
 * The static name of a POSP_RULE_ constant, such as "walk"; empty for any other number.
 */
const char *posp_rule_name(int32_t rule);

/**
 * The static name of a POSP_OUTCOME_ constant, such as "complete"; empty for any other number.
 */
const char *posp_outcome_name(int32_t outcome);

/**
 * The static name of a POSP_GUARANTEE_ constant, such as "minimal"; empty for any other number.
 */
const char *posp_guarantee_name(int32_t guarantee);

/**
 * The static name of a POSP_CRITERION_ constant, such as "sum"; empty for any other number.
 */
const char *posp_criterion_kind_name(int32_t kind);

/**
 * The static name of a POSP_CLAIM_ constant, such as "reflexive"; empty for any other number.
 */
const char *posp_claim_name(int32_t claim);

/**
 * The static name of a POSP_VERDICT_ constant, such as "refuted"; empty for any other number.
 */
const char *posp_verdict_name(int32_t verdict);

/**
 * Writes the properties together with all that follows from them.
 * Errors: POSP_ERROR_INVALID for a bit that names no property.
 */
int32_t posp_properties_implied(uint32_t properties, uint32_t *out);

/**
 * An integer as a posp_number. Never fails.
 */
posp_number posp_int(int64_t number);

/**
 * A double as a posp_number. Never fails.
 */
posp_number posp_double(double number);

/**
 * A view of integers; it copies and owns nothing. Never fails.
 */
posp_numbers posp_ints(const int64_t *data, size_t length);

/**
 * A view of doubles; it copies and owns nothing. Never fails.
 */
posp_numbers posp_doubles(const double *data, size_t length);

/**
 * Makes a graph whose arc `a` leads from `tails[a]` to `heads[a]`. Free it with posp_graph_free.
 * Errors: POSP_ERROR_INVALID for an end that is no vertex, or more than 2^30 vertices or 2^31 arcs.
 */
int32_t posp_graph_new(uint32_t vertex_count,
                       uint32_t arc_count,
                       const uint32_t *tails,
                       const uint32_t *heads,
                       posp_graph **out);

/**
 * Writes the number of vertices. Fails only for NULL.
 */
int32_t posp_graph_vertex_count(const posp_graph *graph, uint32_t *out);

/**
 * Writes the number of arcs. Fails only for NULL.
 */
int32_t posp_graph_arc_count(const posp_graph *graph, uint32_t *out);

/**
 * Lends the two ends of every arc until the graph is freed. Fails only for NULL.
 */
int32_t posp_graph_ends(const posp_graph *graph, const uint32_t **tails, const uint32_t **heads);

/**
 * Frees the handle; instances keep the graph alive. Accepts NULL.
 */
void posp_graph_free(posp_graph *graph);

/**
 * Makes a space whose weights are `weight_size` plain bytes, which the library stores and moves. Two weights are
 * equal when each is `leq` the other, and equal weights are assumed to extend alike. `user` stays the caller's and
 * is passed to every callback. Free the space with posp_space_free.
 * Errors: POSP_ERROR_INVALID for a size above 2^24, or an alignment that is no power of two up to 4096.
 */
int32_t posp_space_new(size_t weight_size,
                       size_t weight_align,
                       posp_extend_fn extend,
                       posp_compare_fn leq,
                       void *user,
                       posp_space **out);

/**
 * Like posp_space_new, errors included, for weights that depend on the whole path. Equal weights are then not
 * merged, and a solve needs posp_options_set_max_arcs or POSP_LENGTH_BOUNDED.
 */
int32_t posp_space_new_whole_path(size_t weight_size,
                                  size_t weight_align,
                                  posp_extend_path_fn extend,
                                  posp_compare_fn leq,
                                  void *user,
                                  posp_space **out);

/**
 * Gives a linear extension: a total preorder that puts `a` strictly before `b` whenever `a` is strictly better.
 * Label-setting needs this or an exact key. Fails only for NULL.
 */
int32_t posp_space_set_order(posp_space *space, posp_compare_fn no_later);

/**
 * Gives a key: `length` doubles such that a <= b gives key(a) <= key(b) in each. `leq` is then called only on what
 * passes that test. If `exact` is not 0 the converse holds too: a solve never calls `leq`, and the keys'
 * lexicographic order serves as the linear order.
 * Errors: POSP_ERROR_INVALID for a length of 0 or above 65536.
 */
int32_t posp_space_set_key(posp_space *space, uint32_t length, posp_key_fn key, int32_t exact);

/**
 * Adds properties that hold, such as POSP_INDEPENDENT | POSP_ARC_INCREASING. A solve trusts them; an audit tests
 * them. Errors: POSP_ERROR_INVALID for a bit that names no property.
 */
int32_t posp_space_declare(posp_space *space, uint32_t properties);

/**
 * For weights that own something. `drop` is called exactly once for each weight that `extend` or `bound` wrote:
 * during the solve, even one that fails, or when the result is freed, so `user` must outlive results too. It is
 * never called for the start weight. Fails only for NULL.
 */
int32_t posp_space_set_drop(posp_space *space, posp_drop_fn drop);

/**
 * Gives a lower bound on the weight at the target, which prunes against the paths that have arrived there. If
 * `consistent` is not 0 it also steers the search; it must then never improve along an arc, be no worse for a
 * better weight, and be the weight itself at the target. Fails only for NULL.
 */
int32_t posp_space_set_bound(posp_space *space, posp_bound_fn bound, int32_t consistent);

/**
 * Says which weights may end at the target. Whatever prunes an accepted weight must be accepted too, so a lower
 * limit also needs posp_space_set_pruning. Without a target every weight is accepted. Fails only for NULL.
 */
int32_t posp_space_set_acceptance(posp_space *space, posp_accept_fn accepts);

/**
 * For an order that is not safe to prune with: `a` then prunes `b` only if both `leq` and `prunes` say so, and the
 * answer is filtered by `leq` alone. Declared independence refers to the stricter relation. Fails only for NULL.
 */
int32_t posp_space_set_pruning(posp_space *space, posp_compare_fn prunes);

/**
 * Tells the audit whether two weights have the same content, whatever `leq` says. Without it the audit compares
 * bytes, which is wrong for weights that hold pointers or unset padding. Fails only for NULL.
 */
int32_t posp_space_set_same(posp_space *space, posp_compare_fn same);

/**
 * Says that only the strict part of `leq` is transitive, as when small differences count as ties. Such a space is
 * solved by Bellman, which then merges no ties. Fails only for NULL.
 */
int32_t posp_space_set_quasi_transitive(posp_space *space);

/**
 * Frees the handle; instances and results keep their own copy of the space. Accepts NULL.
 */
void posp_space_free(posp_space *space);

/**
 * Makes a criterion that adds each arc's value; less is better, and values may be negative. Free it, like each
 * kind below, with posp_criterion_free. Their data are checked by posp_instance_add_criterion; here they fail only
 * for NULL or an unknown kind of number.
 */
int32_t posp_criterion_new_sum(posp_numbers values, posp_criterion **out);

/**
 * Makes a criterion that takes the least value of the path's arcs; more is better.
 * Ownership and errors are those of posp_criterion_new_sum.
 */
int32_t posp_criterion_new_bottleneck(posp_numbers values, posp_criterion **out);

/**
 * Makes a criterion that unites the arcs' sets of ids; a subset is better. Arc `a` has the ids from `offsets[a]` up
 * to `offsets[a + 1]`, so there are `arc_count + 1` offsets. Ownership and errors are those of posp_criterion_new_sum.
 */
int32_t posp_criterion_new_set(const size_t *offsets,
                               size_t arc_count,
                               const uint64_t *ids,
                               size_t id_count,
                               posp_criterion **out);

/**
 * Makes a criterion that adds intervals. Better is less in both centre + alpha * half_width and centre + beta *
 * half_width, where -1 <= alpha <= beta <= 1. Ownership and errors are those of posp_criterion_new_sum.
 */
int32_t posp_criterion_new_interval(posp_numbers centres,
                                    posp_numbers half_widths,
                                    double alpha,
                                    double beta,
                                    posp_criterion **out);

/**
 * Makes a criterion for the time of arrival; less is better. See posp_criterion_add_windows and
 * posp_criterion_add_profile. Ownership and errors are those of posp_criterion_new_sum.
 */
int32_t posp_criterion_new_arrival(posp_numbers travel_times, posp_criterion **out);

/**
 * Makes a criterion for a battery's charge; more is better. Each arc subtracts its consumption, which may be
 * negative; the charge is capped at `capacity`, and infeasible at 0 or less. See posp_criterion_add_charger.
 * Ownership and errors are those of posp_criterion_new_sum.
 */
int32_t posp_criterion_new_battery(posp_numbers consumptions, posp_number capacity, posp_criterion **out);

/**
 * Makes a criterion for a load; less is better. Each arc adds its value, and `limit` or more is infeasible; an arc
 * in `resets` then leaves just its own value. Ownership and errors are those of posp_criterion_new_sum.
 */
int32_t posp_criterion_new_replenish(posp_numbers values,
                                     posp_number limit,
                                     const uint32_t *resets,
                                     size_t reset_count,
                                     posp_criterion **out);

/**
 * Makes a criterion that takes the greatest value of the vertices visited, the source included; more is better.
 * Ownership and errors are those of posp_criterion_new_sum.
 */
int32_t posp_criterion_new_best(posp_numbers vertex_values, posp_criterion **out);

/**
 * Makes a criterion over a finite partial order; lower is better. `below` holds `pair_count` pairs of a lower and a
 * higher element. Arc `a` maps element `e` to `maps[a * elements + e]`, which may be POSP_NO_ELEMENT.
 * Ownership and errors are those of posp_criterion_new_sum.
 */
int32_t posp_criterion_new_table(uint32_t elements,
                                 const uint32_t *below,
                                 size_t pair_count,
                                 const uint32_t *maps,
                                 size_t maps_length,
                                 posp_criterion **out);

/**
 * Sets the value at the source of a sum, an arrival or a table (0 by default), or of a battery (full by default).
 * Errors: POSP_ERROR_INVALID for another kind of criterion, or if a table's start is no element's number.
 */
int32_t posp_criterion_set_start(posp_criterion *criterion, posp_number start);

/**
 * Makes a sum infeasible above `max` after any arc. Errors: POSP_ERROR_INVALID for another kind of criterion.
 */
int32_t posp_criterion_set_max(posp_criterion *criterion, posp_number max);

/**
 * Makes a sum infeasible below `final_min` at the target. Errors: POSP_ERROR_INVALID for another kind of criterion.
 */
int32_t posp_criterion_set_final_min(posp_criterion *criterion, posp_number final_min);

/**
 * Gives a sum a value for each vertex, which is added at each visit, those to the path's ends included.
 * Errors: POSP_ERROR_INVALID for another kind of criterion.
 */
int32_t posp_criterion_set_vertex_values(posp_criterion *criterion, posp_numbers values);

/**
 * Unless `binary` is 0, has the criterion add doubles as binary floats. By default, doubles that are all decimals of
 * at most 9 places and 15 digits are added exactly, so that 1.1 + 2.2 is 3.3. Integers are always exact, and a kind
 * that adds nothing stays as it is. Fails only for NULL.
 */
int32_t posp_criterion_set_binary_floats(posp_criterion *criterion, int32_t binary);

/**
 * Gives an arrival time windows: at `vertices[i]` a path waits for `opens[i]`, and is infeasible after `closes[i]`.
 * Errors: POSP_ERROR_INVALID for another kind of criterion, or if the arrays differ in length.
 */
int32_t posp_criterion_add_windows(posp_criterion *criterion,
                                   const uint32_t *vertices,
                                   size_t count,
                                   posp_numbers opens,
                                   posp_numbers closes);

/**
 * Replaces an arc's travel time in an arrival by a function of the departure. `points` holds `point_count` pairs of
 * a departure and a travel time; the function is linear between them and constant outside, and must be FIFO.
 * Errors: POSP_ERROR_INVALID for another kind of criterion.
 */
int32_t posp_criterion_add_profile(posp_criterion *criterion, uint32_t arc, const double *points, size_t point_count);

/**
 * Replaces an arc's consumption in a battery by charging for `time` along a curve. `points` holds `point_count`
 * pairs of a time and a charge. Errors: POSP_ERROR_INVALID for another kind of criterion.
 */
int32_t posp_criterion_add_charger(posp_criterion *criterion,
                                   uint32_t arc,
                                   const double *points,
                                   size_t point_count,
                                   double time);

/**
 * Frees the handle; instances keep their own copy of the data. Accepts NULL.
 */
void posp_criterion_free(posp_criterion *criterion);

/**
 * Makes an instance from a graph and a copy of the space as it is now. With a NULL space it has only the criteria
 * that posp_instance_add_criterion adds. Free it with posp_instance_free. Fails only for a NULL graph or output.
 */
int32_t posp_instance_new(const posp_graph *graph, const posp_space *space, posp_instance **out);

/**
 * Adds a copy of a criterion. Criteria count from 0 in the order of adding; `name` may be NULL or empty. Solves
 * under way, and instances made from this one, do not see the change.
 * Errors: POSP_ERROR_INVALID, naming the criterion and the arc, for data that are wrong or do not fit the graph,
 * and for a name that is taken. The instance is then unchanged.
 */
int32_t posp_instance_add_criterion(posp_instance *instance, const char *name, const posp_criterion *criterion);

/**
 * Makes a second instance that shares the data of the first. Free it with posp_instance_free. Fails only for NULL.
 */
int32_t posp_instance_clone(const posp_instance *instance, posp_instance **out);

/**
 * Like posp_instance_clone, with another space, or with none if `space` is NULL. This is cheap, so each solve can
 * have a `user` pointer of its own.
 */
int32_t posp_instance_with_space(const posp_instance *instance, const posp_space *space, posp_instance **out);

/**
 * Like posp_instance_clone, with new values for a sum, which keeps its name, start and limits.
 * Errors: POSP_ERROR_INVALID if the criterion is no sum, or the values are not one finite number for each arc.
 */
int32_t posp_instance_with_values(const posp_instance *instance,
                                  size_t criterion,
                                  posp_numbers values,
                                  posp_instance **out);

/**
 * Like posp_instance_clone, with these arcs switched off besides those that are off already. Ids stay as they are.
 * Errors: POSP_ERROR_INVALID for an arc out of range.
 */
int32_t posp_instance_without_arcs(const posp_instance *instance,
                                   const uint32_t *arcs,
                                   size_t count,
                                   posp_instance **out);

/**
 * Makes a new handle on the instance's graph. Free it with posp_graph_free. Fails only for NULL.
 */
int32_t posp_instance_graph(const posp_instance *instance, posp_graph **out);

/**
 * Writes the number of built-in criteria. Fails only for NULL.
 */
int32_t posp_instance_criterion_count(const posp_instance *instance, size_t *out);

/**
 * Lends a criterion's name, empty if it has none, until the instance is freed.
 * Errors: POSP_ERROR_INVALID for a criterion out of range.
 */
int32_t posp_instance_criterion_name(const posp_instance *instance, size_t criterion, const char **out);

/**
 * Writes a criterion's POSP_CRITERION_ constant. Errors: POSP_ERROR_INVALID for a criterion out of range.
 */
int32_t posp_instance_criterion_kind(const posp_instance *instance, size_t criterion, int32_t *out);

/**
 * Writes the index of the criterion with this name, or with this index in decimal digits.
 * Errors: POSP_ERROR_INVALID if there is none.
 */
int32_t posp_instance_find_criterion(const posp_instance *instance, const char *name, size_t *out);

/**
 * Copies out each vertex's `size` nearest neighbours by a sum's arc values, in the form that
 * posp_options_set_ng_route takes. `offsets` has room for one more than the number of vertices; it is neither needed
 * nor written if `members` is NULL. Errors: POSP_ERROR_INVALID if the criterion is no sum, or for too small a capacity.
 */
int32_t posp_instance_nearest_neighbours(const posp_instance *instance,
                                         size_t criterion,
                                         size_t size,
                                         size_t *offsets,
                                         uint32_t *members,
                                         size_t capacity,
                                         size_t *length);

/**
 * Frees the handle; results, solves under way and instances made from it keep what they need. Accepts NULL.
 */
void posp_instance_free(posp_instance *instance);

/**
 * Makes the default options: a minimal set of walks to every vertex, by POSP_ALGORITHM_AUTO, limited only by the
 * machine's memory. Free them with posp_options_free. Fails only for NULL.
 */
int32_t posp_options_new(posp_options **out);

/**
 * Makes a copy, which shares the token and the progress callback. Free it with posp_options_free.
 * Fails only for NULL.
 */
int32_t posp_options_clone(const posp_options *options, posp_options **out);

/**
 * Asks for the paths to this vertex alone. The solve checks its range, so this fails only for NULL.
 */
int32_t posp_options_set_target(posp_options *options, uint32_t vertex);

/**
 * Asks for the paths to every vertex again. Fails only for NULL.
 */
int32_t posp_options_clear_target(posp_options *options);

/**
 * Chooses a POSP_ALGORITHM_ constant. Errors: POSP_ERROR_INVALID for any other number.
 */
int32_t posp_options_set_algorithm(posp_options *options, int32_t algorithm);

/**
 * Chooses a POSP_PATH_SET_ constant. Errors: POSP_ERROR_INVALID for any other number.
 */
int32_t posp_options_set_path_set(posp_options *options, int32_t path_set);

/**
 * Chooses a POSP_RULE_ constant. Errors: POSP_ERROR_INVALID for any other number.
 */
int32_t posp_options_set_rule(posp_options *options, int32_t rule);

/**
 * Chooses ng-routes as the rule: a path may return to a vertex only after passing one whose neighbourhood lacks it.
 * Vertex `v` has the members from `offsets[v]` up to `offsets[v + 1]`, so there are `vertex_count + 1` offsets.
 * Errors: POSP_ERROR_INVALID if the offsets fall or exceed `member_count`.
 */
int32_t posp_options_set_ng_route(posp_options *options,
                                  const size_t *offsets,
                                  size_t vertex_count,
                                  const uint32_t *members,
                                  size_t member_count);

/**
 * Lets only paths of at most `count` arcs exist. Fails only for NULL.
 */
int32_t posp_options_set_max_arcs(posp_options *options, uint32_t count);

/**
 * Puts an upper limit on a sum or an arrival for this query, in place of any that these options had on it.
 * Fails only for NULL or an unknown kind of number.
 */
int32_t posp_options_set_max(posp_options *options, size_t criterion, posp_number max);

/**
 * Asks for one efficient path that is best in the criterion; the solve needs a target. Fails only for NULL.
 */
int32_t posp_options_set_best(posp_options *options, size_t criterion);

/**
 * With posp_options_set_best: asks for up to `count` paths, the best first. Fails only for NULL.
 */
int32_t posp_options_set_count(posp_options *options, size_t count);

/**
 * With posp_options_set_best: asks only for paths strictly below the threshold. An empty answer with
 * POSP_OUTCOME_COMPLETE proves that there is none. Fails only for NULL or an unknown kind of number.
 */
int32_t posp_options_set_below(posp_options *options, posp_number threshold);

/**
 * With posp_options_set_best: unless `wanted` is 0, asks for the best feasible paths, efficient or not.
 * Fails only for NULL.
 */
int32_t posp_options_set_ranked(posp_options *options, int32_t wanted);

/**
 * Asks for few paths, such that each efficient weight has one that is within the factor 1 + `epsilon` in every sum,
 * and no worse in the other criteria. The solve checks that it is 0 or more, so this fails only for NULL.
 */
int32_t posp_options_set_epsilon(posp_options *options, double epsilon);

/**
 * Asks for at most `count` efficient paths that differ from each other, with the best in each criterion first.
 * Fails only for NULL.
 */
int32_t posp_options_set_alternatives(posp_options *options, size_t count);

/**
 * With posp_options_set_alternatives: the most that two paths may share, as a part of the shorter one's first sum,
 * or of its arcs if there is no sum; 0.8 by default. The solve checks its range, so this fails only for NULL.
 */
int32_t posp_options_set_overlap(posp_options *options, double share);

/**
 * Once a vertex has `count` labels, lets it take another only if that is among the best in the criterion of
 * posp_options_set_best. If this drops any, the outcome is POSP_OUTCOME_HEURISTIC. Fails only for NULL.
 */
int32_t posp_options_set_labels_per_vertex(posp_options *options, size_t count);

/**
 * If `allowed` is 0, forbids a query to contract the graph or to use shortcuts, as it does by default once that pays;
 * see posp_prepare. Its time, its memory and its choice among tied paths then depend on no other query.
 * Fails only for NULL.
 */
int32_t posp_options_set_preprocess(posp_options *options, int32_t allowed);

/**
 * Stops a search after `count` labels, with POSP_OUTCOME_LABEL_LIMIT. Fails only for NULL.
 */
int32_t posp_options_set_max_labels(posp_options *options, uint64_t count);

/**
 * Stops a search after this time, with POSP_OUTCOME_TIME_LIMIT. Errors: POSP_ERROR_INVALID if it is negative or NaN.
 */
int32_t posp_options_set_time_limit(posp_options *options, double seconds);

/**
 * Stops a search that needs more memory than this, with POSP_OUTCOME_MEMORY_LIMIT. What weights own is not counted.
 * Fails only for NULL.
 */
int32_t posp_options_set_max_memory(posp_options *options, uint64_t bytes);

/**
 * Sets the budget of an audit: how many distinct states it explores. Fails only for NULL.
 */
int32_t posp_options_set_max_audit_states(posp_options *options, uint64_t count);

/**
 * Has `progress` called at the start and then about 20 times a second, always on the calling thread; NULL removes
 * it. In a batch it sees the work of one of the running queries, and its 0 cancels those and all that are left.
 * `user` stays the caller's. Fails only for NULL options.
 */
int32_t posp_options_set_progress(posp_options *options, posp_progress_fn progress, void *user);

/**
 * Lets the token stop the search, with POSP_OUTCOME_CANCELLED; NULL removes it. The options keep the token alive.
 * Fails only for NULL options.
 */
int32_t posp_options_set_token(posp_options *options, const posp_token *token);

/**
 * Frees the handle; solves under way keep their copy. Accepts NULL.
 */
void posp_options_free(posp_options *options);

/**
 * Makes a cancellation token that is not yet cancelled. Free it with posp_token_free. Fails only for NULL.
 */
int32_t posp_token_new(posp_token **out);

/**
 * Cancels present and future solves that have the token. Any thread or a signal handler may call this.
 * Fails only for NULL.
 */
int32_t posp_token_cancel(const posp_token *token);

/**
 * Takes a cancellation back, so that the token can be used again. Fails only for NULL.
 */
int32_t posp_token_reset(const posp_token *token);

/**
 * Returns 1 if the token is cancelled, 0 if not, or POSP_ERROR_INVALID for NULL.
 */
int32_t posp_token_is_cancelled(const posp_token *token);

/**
 * Frees the handle; options keep the token alive. Accepts NULL.
 */
void posp_token_free(posp_token *token);

/**
 * Lets a path start at this vertex as well as at the solve's source, with these start values in place of the
 * criteria's own. An entry for the solve's source gives its values. The solve checks them, so this fails only for
 * NULL or an unknown kind of number.
 */
int32_t posp_options_add_source(posp_options *options,
                                uint32_t vertex,
                                const posp_criterion_value *values,
                                size_t value_count);

/**
 * In place of posp_options_set_target: asks for a front at this vertex too, after those that were added before. The
 * values apply as one last arc. A batch without targets of its own then gives a matrix. The solve checks the values,
 * so this fails only for NULL or an unknown kind of number.
 */
int32_t posp_options_add_target(posp_options *options,
                                uint32_t vertex,
                                const posp_criterion_value *values,
                                size_t value_count);

/**
 * Forgets the sources of posp_options_add_source. Fails only for NULL.
 */
int32_t posp_options_clear_sources(posp_options *options);

/**
 * Forgets the targets of posp_options_add_target. Fails only for NULL.
 */
int32_t posp_options_clear_targets(posp_options *options);

/**
 * Unless `wanted` is 0, asks for one front over all the targets, whose vertex is POSP_ANY_TARGET.
 * Fails only for NULL.
 */
int32_t posp_options_set_any_target(posp_options *options, int32_t wanted);

/**
 * Unless `wanted` is 0, asks for the paths of at least one arc from the source back to it. A path ends at its first
 * return, which no rule counts as a repeat. Fails only for NULL.
 */
int32_t posp_options_set_round_trip(posp_options *options, int32_t wanted);

/**
 * Starts a criterion with this value, such as a departure time or a charge, at each source that has none of its own.
 * Fails only for NULL or an unknown kind of number.
 */
int32_t posp_options_set_start(posp_options *options, size_t criterion, posp_number start);

/**
 * Like posp_instance_clone, with these turns as well. Of two for the same arcs, the later counts. Ids stay as they
 * are. Errors: POSP_ERROR_INVALID, naming the turn, if its arcs do not meet or a value does not fit its criterion.
 */
int32_t posp_instance_with_turns(const posp_instance *instance,
                                 const posp_turn *turns,
                                 size_t count,
                                 posp_instance **out);

/**
 * Finds the efficient paths from `source`. `start_weight` is the space's weight of the path without arcs, and is
 * ignored if there is no space. Its bytes are copied; what it owns stays the caller's, and must live as long as that
 * weight is read from the result. NULL options are the defaults. Free the result with posp_result_free.
 * A search that a limit stops has not failed: see posp_result_outcome.
 * Errors: POSP_ERROR_INVALID for a vertex or criterion out of range or contradictory options; POSP_ERROR_UNJUSTIFIED,
 * naming the missing properties; POSP_ERROR_OVERFLOW; POSP_ERROR_CALLBACK.
 */
int32_t posp_solve(const posp_instance *instance,
                   uint32_t source,
                   const void *start_weight,
                   const posp_options *options,
                   posp_result **out);

/**
 * Solves `count` queries as posp_solve does, and writes `count` results; free each with posp_result_free.
 * `targets[i]`, which may be POSP_ALL_VERTICES, replaces the options' target unless `targets` is NULL. Limits hold
 * for each query. `threads` is 0 for all cores. Unless it is 1, the space's callbacks run on other threads,
 * several at once, and must be safe for that.
 * Errors: that of the first query that fails; no result is then written.
 */
int32_t posp_solve_batch(const posp_instance *instance,
                         const uint32_t *sources,
                         const uint32_t *targets,
                         size_t count,
                         const void *start_weight,
                         const posp_options *options,
                         size_t threads,
                         posp_result **results);

/**
 * Like posp_solve_batch, but hands each answer or error to `deliver`, in order and on the calling thread, so that
 * only a few results are in memory at a time.
 * Errors: POSP_ERROR_CALLBACK if `deliver` or the progress callback fails. A query that fails does not end the batch.
 */
int32_t posp_solve_each(const posp_instance *instance,
                        const uint32_t *sources,
                        const uint32_t *targets,
                        size_t count,
                        const void *start_weight,
                        const posp_options *options,
                        size_t threads,
                        posp_deliver_fn deliver,
                        void *user);

/**
 * Contracts the graph now for queries to a target with these options, and not only once their searches have cost as
 * much. The instance keeps the result, and shares it with those from posp_instance_clone and
 * posp_instance_with_space. `threads` is 0 for all cores. The limits on time and memory, the token and the progress
 * callback hold, and stopping it is no failure. It calls no callback of a space. NULL options are the defaults.
 * Errors: POSP_ERROR_INVALID and POSP_ERROR_UNJUSTIFIED, as in posp_solve; POSP_ERROR_CALLBACK if the progress
 * callback fails.
 */
int32_t posp_prepare(const posp_instance *instance, const posp_options *options, size_t threads, posp_preparation *out);

/**
 * Writes an index file: the graph, the criteria, the turns, the metadata, and as much as has been contracted. Call
 * posp_prepare first. The space is not saved, but what was contracted for one is. A file at the path is replaced only
 * once the new one is whole. Errors: POSP_ERROR_IO.
 */
int32_t posp_instance_save(const posp_instance *instance, const char *path);

/**
 * Makes an instance without a space from a file of posp_instance_save or `posp index`. Free it with
 * posp_instance_free.
 * Errors: POSP_ERROR_IO; POSP_ERROR_INVALID if the file is no index, cut short, damaged, or of a later version.
 */
int32_t posp_instance_open(const char *path, posp_instance **out);

/**
 * Like posp_instance_clone, with bytes of the caller's that are saved with the instance, such as the names of its
 * vertices. The two share their contraction.
 */
int32_t posp_instance_with_metadata(const posp_instance *instance,
                                    const uint8_t *bytes,
                                    size_t length,
                                    posp_instance **out);

/**
 * Copies out the bytes of posp_instance_with_metadata; none by default.
 * Errors: POSP_ERROR_INVALID for too small a capacity.
 */
int32_t posp_instance_metadata(const posp_instance *instance, uint8_t *bytes, size_t capacity, size_t *length);

/**
 * Returns a POSP_OUTCOME_ constant, or POSP_ERROR_INVALID for NULL.
 */
int32_t posp_result_outcome(const posp_result *result);

/**
 * Returns a POSP_GUARANTEE_ constant, or POSP_ERROR_INVALID for NULL. See posp_result_advice for what it assumes.
 */
int32_t posp_result_guarantee(const posp_result *result);

/**
 * Lends, until the result is freed, the words that say why the answer is not complete; empty if it is.
 * Fails only for NULL.
 */
int32_t posp_result_reason(const posp_result *result, const char **out);

/**
 * Copies out the ids that the text of posp_result_reason names, or writes only their number if `mentions` is NULL.
 * Errors: POSP_ERROR_INVALID if `capacity` is too small.
 */
int32_t posp_result_reason_mentions(const posp_result *result, posp_mention *mentions, size_t capacity, size_t *length);

/**
 * Copies out the arcs of the cycle that makes the answer infinite; none for any other outcome.
 * Errors: POSP_ERROR_INVALID for too small a capacity.
 */
int32_t posp_result_cycle(const posp_result *result, uint32_t *arcs, size_t capacity, size_t *length);

/**
 * Writes the work that the solve did. Fails only for NULL.
 */
int32_t posp_result_stats(const posp_result *result, posp_stats *out);

/**
 * Writes the query's source. With further ones, posp_result_vertices tells each path's own. Fails only for NULL.
 */
int32_t posp_result_source(const posp_result *result, uint32_t *out);

/**
 * Writes the query's target, which may be POSP_ANY_TARGET, or POSP_ALL_VERTICES if it had none or several.
 * Fails only for NULL.
 */
int32_t posp_result_target(const posp_result *result, uint32_t *out);

/**
 * Copies out the vertices that have a front: the targets in their order, even if they are out of reach, or else
 * every vertex that has a path, in rising order. Errors: POSP_ERROR_INVALID for too small a capacity.
 */
int32_t posp_result_front_vertices(const posp_result *result, uint32_t *vertices, size_t capacity, size_t *length);

/**
 * Writes the number of entries in the vertex's front; 0 if it is out of reach.
 * Errors: POSP_ERROR_INVALID for a vertex out of range, or other than the query's targets.
 */
int32_t posp_result_count(const posp_result *result, uint32_t vertex, size_t *out);

/**
 * Copies the bytes of an entry's weight into `out`. What the weight owns stays the result's: do not drop the copy,
 * or use it after the result is freed.
 * Errors: POSP_ERROR_INVALID if there is no such entry, or the instance had no space.
 */
int32_t posp_result_weight(const posp_result *result, uint32_t vertex, size_t index, void *out);

/**
 * Writes what an entry weighs in a built-in criterion.
 * Errors: POSP_ERROR_INVALID if there is no such entry or criterion.
 */
int32_t posp_result_value(const posp_result *result, uint32_t vertex, size_t index, size_t criterion, posp_value *out);

/**
 * Copies out an entry's ids in a set criterion, in rising order.
 * Errors: POSP_ERROR_INVALID if there is no such entry, the criterion is no set, or for too small a capacity.
 */
int32_t posp_result_ids(const posp_result *result,
                        uint32_t vertex,
                        size_t index,
                        size_t criterion,
                        uint64_t *ids,
                        size_t capacity,
                        size_t *length);

/**
 * Copies out the arcs of an entry's first path, from the source on; with NULL `arcs`, only their number.
 * Errors: POSP_ERROR_INVALID if there is no such entry, or for too small a capacity.
 */
int32_t posp_result_arcs(const posp_result *result,
                         uint32_t vertex,
                         size_t index,
                         uint32_t *arcs,
                         size_t capacity,
                         size_t *length);

/**
 * Like posp_result_arcs, errors included, for the vertices of that path: one more than it has arcs.
 */
int32_t posp_result_vertices(const posp_result *result,
                             uint32_t vertex,
                             size_t index,
                             uint32_t *vertices,
                             size_t capacity,
                             size_t *length);

/**
 * Writes 1 if the entry is known to be efficient, as it can be even after a limit, else 0.
 * Errors: POSP_ERROR_INVALID if there is no such entry.
 */
int32_t posp_result_is_proved(const posp_result *result, uint32_t vertex, size_t index, int32_t *out);

/**
 * Frees the handle. Once no posp_fronts or posp_paths of it is left, the space's `drop` is called for the result's
 * weights, on the thread that frees the last of them. Accepts NULL.
 */
void posp_result_free(posp_result *result);

/**
 * Writes the number of tied paths of an entry. It is 1 unless more than a minimal set was asked for.
 * Errors: POSP_ERROR_INVALID if there is no such entry; POSP_ERROR_OVERFLOW if it needs more than 64 bits.
 */
int32_t posp_result_path_count(const posp_result *result, uint32_t vertex, size_t index, uint64_t *out);

/**
 * Copies out the number of tied paths of an entry in decimal digits, however many. `length` counts the final NUL.
 * Errors: POSP_ERROR_INVALID if there is no such entry, or for too small a capacity.
 */
int32_t posp_result_path_count_digits(const posp_result *result,
                                      uint32_t vertex,
                                      size_t index,
                                      char *digits,
                                      size_t capacity,
                                      size_t *length);

/**
 * Like posp_result_path_count, errors included, for all entries of a front together.
 */
int32_t posp_result_front_path_count(const posp_result *result, uint32_t vertex, uint64_t *out);

/**
 * Like posp_result_path_count_digits, errors included, for all entries of a front together.
 */
int32_t posp_result_front_path_count_digits(const posp_result *result,
                                            uint32_t vertex,
                                            char *digits,
                                            size_t capacity,
                                            size_t *length);

/**
 * Starts to list an entry's tied paths. The handle keeps the result alive; free it with posp_paths_free.
 * Errors: POSP_ERROR_INVALID if there is no such entry.
 */
int32_t posp_result_paths(const posp_result *result, uint32_t vertex, size_t index, posp_paths **out);

/**
 * Lends the arcs of the next path, until the next call on this handle, and returns 1. Returns 0 and writes nothing
 * when all are listed, or POSP_ERROR_INVALID for NULL.
 */
int32_t posp_paths_next(posp_paths *paths, const uint32_t **arcs, size_t *length);

/**
 * Writes the vertex at which the path that posp_paths_next has last lent starts.
 * Errors: POSP_ERROR_INVALID if it has lent none.
 */
int32_t posp_paths_source(const posp_paths *paths, uint32_t *out);

/**
 * Frees the handle. Accepts NULL.
 */
void posp_paths_free(posp_paths *paths);

/**
 * Selects the front of one vertex, or all fronts with POSP_ALL_VERTICES, for reading in bulk. The handle keeps the
 * result alive; free it with posp_fronts_free.
 * Errors: POSP_ERROR_INVALID for a vertex out of range, or other than the query's targets.
 */
int32_t posp_result_fronts(const posp_result *result, uint32_t vertex, posp_fronts **out);

/**
 * Lends the `count` selected vertices whose front is not empty, in the order of posp_result_front_vertices, and
 * `count + 1` offsets: front `i` has the rows from `offsets[i]` up to `offsets[i + 1]`. Fails only for NULL.
 */
int32_t posp_fronts_index(const posp_fronts *fronts, const uint32_t **vertices, const size_t **offsets, size_t *count);

/**
 * Writes the number of rows: the entries of all selected fronts. Fails only for NULL.
 */
int32_t posp_fronts_row_count(const posp_fronts *fronts, size_t *out);

/**
 * Lends the rows' weights, `weight_size` bytes apart. What they own stays the result's.
 * Errors: POSP_ERROR_INVALID if the instance had no space.
 */
int32_t posp_fronts_weights(const posp_fronts *fronts, const void **out);

/**
 * Lends the rows' values in a built-in criterion. Errors: POSP_ERROR_INVALID for a criterion out of range.
 */
int32_t posp_fronts_values(const posp_fronts *fronts, size_t criterion, posp_column *out);

/**
 * Lends the best value in a built-in criterion of each front of posp_fronts_index.
 * Errors: POSP_ERROR_INVALID for a criterion out of range.
 */
int32_t posp_fronts_ideal(const posp_fronts *fronts, size_t criterion, posp_column *out);

/**
 * Like posp_fronts_ideal, errors included, for the worst value of each front.
 */
int32_t posp_fronts_nadir(const posp_fronts *fronts, size_t criterion, posp_column *out);

/**
 * Lends a byte for each row: 1 if the entry is known to be efficient, else 0. Fails only for NULL.
 */
int32_t posp_fronts_proved(const posp_fronts *fronts, const uint8_t **out);

/**
 * Lends each row's first path: row `i` has the arcs from `offsets[i]` up to `offsets[i + 1]`. Fails only for NULL.
 */
int32_t posp_fronts_arcs(const posp_fronts *fronts, const size_t **offsets, const uint32_t **arcs);

/**
 * Like posp_fronts_arcs, errors included, for the vertices of those paths.
 */
int32_t posp_fronts_vertices(const posp_fronts *fronts, const size_t **offsets, const uint32_t **vertices);

/**
 * Frees the handle and the arrays that it lent. Accepts NULL.
 */
void posp_fronts_free(posp_fronts *fronts);

/**
 * Adds an arc with a value for each criterion. Its id may be any number, and is only handed back. The search checks
 * the head and the values, so this fails only for NULL or an unknown kind of number; the search then fails too.
 */
int32_t posp_arcs_add(posp_arcs *arcs, uint64_t head, uint64_t id, posp_numbers values);

/**
 * Finds the efficient paths in a graph that is generated as far as they need, and may be endless. Memory follows
 * what is explored. With a NULL `target` that is every vertex within the limits of posp_options_set_max. The options
 * may be NULL, and may have no ends of their own and no ng-routes. Free the answer with posp_exploration_free.
 * Errors: POSP_ERROR_INVALID, naming the generator's own ids, for a vertex out of range or a value that is missing,
 * negative or not finite; those of posp_solve.
 */
int32_t posp_explore(const posp_generator *generator,
                     uint64_t source,
                     const uint64_t *target,
                     const posp_options *options,
                     posp_exploration **out);

/**
 * Makes a new handle on the paths, whose posp_result_target is the target's number. Free it with posp_result_free.
 * Fails only for NULL.
 */
int32_t posp_exploration_result(const posp_exploration *exploration, posp_result **out);

/**
 * Makes a new handle on the part that was explored. Free it with posp_instance_free. Fails only for NULL.
 */
int32_t posp_exploration_instance(const posp_exploration *exploration, posp_instance **out);

/**
 * Lends, until the exploration is freed, the generator's id for each vertex of that part. Fails only for NULL.
 */
int32_t posp_exploration_vertex_ids(const posp_exploration *exploration, const uint64_t **ids, size_t *count);

/**
 * Lends, until the exploration is freed, the generator's id for each arc of that part. Fails only for NULL.
 */
int32_t posp_exploration_arc_ids(const posp_exploration *exploration, const uint64_t **ids, size_t *count);

/**
 * Frees the handle and the ids that it lent. Accepts NULL.
 */
void posp_exploration_free(posp_exploration *exploration);

/**
 * Applies the theory's rules alone to a set of properties, a POSP_PATH_SET_ and a POSP_ALGORITHM_ constant. Free the
 * advice with posp_advice_free.
 * Errors: POSP_ERROR_UNJUSTIFIED, naming the missing properties; POSP_ERROR_INVALID for an unknown constant.
 */
int32_t posp_advise(uint32_t properties, int32_t path_set, int32_t algorithm, posp_advice **out);

/**
 * Tells what posp_solve would do, without solving and without calling any callback. NULL options are the defaults.
 * Free the advice with posp_advice_free. Errors: POSP_ERROR_INVALID and POSP_ERROR_UNJUSTIFIED, as in posp_solve.
 */
int32_t posp_explain(const posp_instance *instance, uint32_t source, const posp_options *options, posp_advice **out);

/**
 * Makes a copy of the advice that the solve followed. Free it with posp_advice_free. Fails only for NULL.
 */
int32_t posp_result_advice(const posp_result *result, posp_advice **out);

/**
 * Returns a POSP_ALGORITHM_ constant other than POSP_ALGORITHM_AUTO, or POSP_ERROR_INVALID for NULL.
 */
int32_t posp_advice_algorithm(const posp_advice *advice);

/**
 * Returns the POSP_GUARANTEE_ constant of a search that runs to its end, or POSP_ERROR_INVALID for NULL.
 */
int32_t posp_advice_guarantee(const posp_advice *advice);

/**
 * Returns 1 if each weight's path has the fewest arcs possible, 0 if that is not promised, or POSP_ERROR_INVALID
 * for NULL.
 */
int32_t posp_advice_has_fewest_arcs(const posp_advice *advice);

/**
 * Writes the properties that hold. Fails only for NULL.
 */
int32_t posp_advice_properties(const posp_advice *advice, uint32_t *out);

/**
 * Writes the properties that the guarantee rests on although nobody declared them. Fails only for NULL.
 */
int32_t posp_advice_assumed(const posp_advice *advice, uint32_t *out);

/**
 * Lends the reasoning in plain words until the advice is freed. Fails only for NULL.
 */
int32_t posp_advice_text(const posp_advice *advice, const char **out);

/**
 * Copies out the ids that the text of posp_advice_text names, or writes only their number if `mentions` is NULL.
 * Errors: POSP_ERROR_INVALID if `capacity` is too small.
 */
int32_t posp_advice_text_mentions(const posp_advice *advice, posp_mention *mentions, size_t capacity, size_t *length);

/**
 * Frees the handle. Accepts NULL.
 */
void posp_advice_free(posp_advice *advice);

/**
 * Explores the paths from `source` within a budget, and tests the order's axioms, each property, and the space's
 * linear order, key, bound and acceptance. The arguments are those of posp_solve; see
 * posp_options_set_max_audit_states and posp_space_set_same. Free the report with posp_audit_free.
 * Errors: POSP_ERROR_INVALID, POSP_ERROR_OVERFLOW and POSP_ERROR_CALLBACK, as in posp_solve.
 */
int32_t posp_audit_new(const posp_instance *instance,
                       uint32_t source,
                       const void *start_weight,
                       const posp_options *options,
                       posp_audit **out);

/**
 * Returns 1 if a claim that is relied on is refuted, 0 if none is, or POSP_ERROR_INVALID for NULL.
 */
int32_t posp_audit_is_refuted(const posp_audit *audit);

/**
 * Returns POSP_OUTCOME_COMPLETE if the audit used up its budget or its states, else the POSP_OUTCOME_ constant of the
 * limit that stopped it, or POSP_ERROR_INVALID for NULL.
 */
int32_t posp_audit_outcome(const posp_audit *audit);

/**
 * Writes the number of distinct states explored. Fails only for NULL.
 */
int32_t posp_audit_states(const posp_audit *audit, uint64_t *out);

/**
 * Lends the whole report in words until the audit is freed. Fails only for NULL.
 */
int32_t posp_audit_text(const posp_audit *audit, const char **out);

/**
 * Copies out the ids that the text of posp_audit_text names, or writes only their number if `mentions` is NULL.
 * Errors: POSP_ERROR_INVALID if `capacity` is too small.
 */
int32_t posp_audit_text_mentions(const posp_audit *audit, posp_mention *mentions, size_t capacity, size_t *length);

/**
 * Writes the number of findings. Fails only for NULL.
 */
int32_t posp_audit_count(const posp_audit *audit, size_t *out);

/**
 * Writes a finding by its position. Errors: POSP_ERROR_INVALID for an index out of range.
 */
int32_t posp_audit_finding(const posp_audit *audit, size_t index, posp_finding *out);

/**
 * Writes the finding on a POSP_CLAIM_ constant.
 * Errors: POSP_ERROR_INVALID for any other number, or a claim that does not apply to the instance.
 */
int32_t posp_audit_find(const posp_audit *audit, int32_t claim, posp_finding *out);

/**
 * Frees the handle and all that it lent. Accepts NULL.
 */
void posp_audit_free(posp_audit *audit);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* POSP_H */
