// Graphs that callbacks make as the search goes.
#include "check.h"

// Ids that do not fit in 32 bits, nor in a signed integer.
#define FAR ((uint64_t)1 << 63)

typedef struct {
    posp_exploration *handle;
    posp_result *result;
    const uint64_t *vertex_ids, *arc_ids;
    size_t vertices, arcs;
    uint32_t target;
} Found;

static Found explored(posp_generator generator, uint64_t source, const uint64_t *target, const posp_options *options) {
    Found found;
    OK(posp_explore(&generator, source, target, options, &found.handle));
    OK(posp_exploration_result(found.handle, &found.result));
    OK(posp_exploration_vertex_ids(found.handle, &found.vertex_ids, &found.vertices));
    OK(posp_exploration_arc_ids(found.handle, &found.arc_ids, &found.arcs));
    OK(posp_result_target(found.result, &found.target));
    return found;
}

static void release(Found found) { posp_result_free(found.result), posp_exploration_free(found.handle); }

// Endless stairs from FAR on. One step takes 2 seconds; two at once take 3 and a unit of effort. It counts its calls.
static int32_t stairs(void *calls, uint64_t step, posp_arcs *arcs) {
    if (calls) ++*(int *)calls;
    OK(posp_arcs_add(arcs, step + 1, step + 1000, INTS(2, 0)));
    OK(posp_arcs_add(arcs, step + 2, step + 2000, INTS(3, 1)));
    return 1;
}

static int32_t no_way_down(void *user, uint64_t step, uint64_t target, double *bounds) {
    (void)user, CHECK(bounds[0] == 0 && bounds[1] == 0);
    if (step > target) return 0;
    bounds[0] = 1.5 * (double)(target - step);
    return 1;
}

static const posp_generator STAIRS = {.criterion_count = 2, .arcs = stairs};

static void an_endless_graph_has_a_front_in_its_own_ids(void) {
    for (int is_bounded = 0; is_bounded < 2; is_bounded++) {
        int calls = 0;
        posp_generator generator = {2, 0, stairs, is_bounded ? no_way_down : NULL, &calls};
        Found found = explored(generator, FAR, &(uint64_t){FAR + 6}, NULL);
        EQUAL(posp_result_outcome(found.result), POSP_OUTCOME_COMPLETE);
        CHECK(found.vertex_ids[0] == FAR && found.vertex_ids[found.target] == FAR + 6);
        // Each double step saves a second.
        EQUAL(count_at(found.result, found.target), 4);
        for (size_t index = 0; index < 4; index++) {
            EQUAL(value_at(found.result, found.target, index, 0).number.integer, 9 + index);
            EQUAL(value_at(found.result, found.target, index, 1).number.integer, 3 - index);
        }
        Path quickest = path_at(found.result, found.target, 0);
        EQUAL(quickest.length, 3);
        for (size_t at = 0; at < 3; at++) CHECK(found.arc_ids[quickest.arcs[at]] == FAR + 2 * at + 2000);
        EQUAL(found.arcs, 2 * calls);
        if (is_bounded) CHECK(calls <= 7);
        release(found);
    }
}

static void the_result_and_the_instance_outlive_the_exploration(void) {
    Found found = explored(STAIRS, 0, &(uint64_t){4}, NULL);
    posp_instance *part;
    OK(posp_exploration_instance(found.handle, &part));
    posp_exploration_free(found.handle);
    posp_result *again = solved(part, NULL, NULL);
    EQUAL(count_at(found.result, found.target), 3), EQUAL(count_at(again, found.target), 3);
    posp_result_free(again), posp_result_free(found.result), posp_instance_free(part);
}

static void limits_end_a_search_without_a_target(void) {
    posp_options *options = options_to(POSP_ALL_VERTICES);
    OK(posp_options_set_max_labels(options, 200));
    Found found = explored(STAIRS, 0, NULL, options);
    EQUAL(posp_result_outcome(found.result), POSP_OUTCOME_LABEL_LIMIT);
    release(found);
    // Within 5 seconds, step 2 has the weights (3, 1) and (4, 0), and step 3 only (5, 1).
    OK(posp_options_set_max(options, 0, posp_int(5)));
    found = explored(STAIRS, 0, NULL, options);
    EQUAL(posp_result_outcome(found.result), POSP_OUTCOME_COMPLETE), EQUAL(found.target, POSP_ALL_VERTICES);
    CHECK(found.vertices >= 4);
    for (uint32_t vertex = 0; vertex < found.vertices; vertex++) {
        uint64_t step = found.vertex_ids[vertex];
        EQUAL(count_at(found.result, vertex), step > 3 ? 0 : step == 2 ? 2 : 1);
    }
    release(found);
    posp_options_free(options);
}

// Goes on even if the arc is refused.
static int32_t one_arc(void *values, uint64_t vertex, posp_arcs *arcs) {
    posp_arcs_add(arcs, vertex + 1, 77, *(posp_numbers *)values);
    return 1;
}

static int32_t failing_arcs(void *user, uint64_t step, posp_arcs *arcs) {
    return step == 42 ? -1 : stairs(user, step, arcs);
}

static int32_t failing_bound(void *reply, uint64_t step, uint64_t target, double *bounds) {
    (void)step, (void)target, bounds[0] = NAN;
    return *(int32_t *)reply;
}

static int32_t refusal(posp_generator generator, const posp_options *options) {
    posp_exploration *none = NULL;
    int32_t status = posp_explore(&generator, 40, &(uint64_t){45}, options, &none);
    CHECK(!none);
    return status;
}

static int32_t refusal_of_arc(posp_numbers values) {
    return refusal((posp_generator){2, 0, one_arc, NULL, &values}, NULL);
}

static void bad_generators_are_refused(void) {
    INVALID(refusal_of_arc(INTS(1)), "arc 77 out of vertex 40: it has 1 values");
    INVALID(refusal_of_arc(INTS(1, -1)), "arc 77 out of vertex 40: criterion 1 is -1");
    INVALID(refusal_of_arc(DOUBLES(NAN, 1)), "criterion 0");
    INVALID(refusal_of_arc(DOUBLES(1, INFINITY)), "criterion 1");
    FAILS(refusal_of_arc(posp_ints(NULL, 2)), POSP_ERROR_CALLBACK, "posp_arcs_add");
    INVALID(refusal((posp_generator){0, 0, stairs, NULL, NULL}, NULL), "no criterion");
    INVALID(refusal((posp_generator){2, 40, stairs, NULL, NULL}, NULL), "vertex 40 is out of range");
    INVALID(refusal((posp_generator){2, 46, stairs, NULL, NULL}, NULL), "vertex 46 is out of range");
    INVALID(refusal((posp_generator){2, 0, stairs, failing_bound, &(int32_t){1}}, NULL), "NaN");
    posp_options *options = options_to(1);
    INVALID(refusal(STAIRS, options), "apart from its options");
    posp_options_free(options);
}

static void a_failing_callback_ends_the_search(void) {
    FAILS(refusal((posp_generator){2, 0, failing_arcs, NULL, NULL}, NULL), POSP_ERROR_CALLBACK, "arcs");
    FAILS(refusal((posp_generator){2, 0, stairs, failing_bound, &(int32_t){-1}}, NULL), POSP_ERROR_CALLBACK, "bound");
}

int main(void) {
    RUN(an_endless_graph_has_a_front_in_its_own_ids);
    RUN(the_result_and_the_instance_outlive_the_exploration);
    RUN(limits_end_a_search_without_a_target);
    RUN(bad_generators_are_refused);
    RUN(a_failing_callback_ends_the_search);
}
