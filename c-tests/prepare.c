// Contraction up front, and the option that forbids it.
#include "trips.h"

static posp_preparation prepared(const posp_instance *instance, const posp_options *options, size_t threads) {
    posp_preparation preparation;
    OK(posp_prepare(instance, options, threads, &preparation));
    return preparation;
}

static Network chain(uint32_t arcs) {
    Network network = network_with_room(arcs + 1, arcs);
    uint64_t seed = 1;
    for (uint32_t tail = 0; tail < arcs; tail++) add_arc(&network, tail, tail + 1, 9, &seed);
    return network;
}

// Solves along the whole chain, checks the one path, and returns the labels that it took.
static uint64_t labels_along(const Network *network, const posp_instance *instance, const posp_options *options) {
    posp_result *result = solved(instance, NULL, options);
    Path path = path_at(result, last_vertex(network), 0);
    check_walk(network, path.arcs, path.length, last_vertex(network));
    EQUAL(value_at(result, last_vertex(network), 0, 1).number.integer, cost_along(network, 1, &path));
    uint64_t labels = stats_of(result).labels;
    posp_result_free(result);
    return labels;
}

static void a_prepared_query_takes_shortcuts_unless_that_is_forbidden(void) {
    Network network = chain(500);
    for (size_t threads = 0; threads < 3; threads++) {
        posp_instance *instance = sums_on(&network, 2);
        posp_options *options = options_to(500);
        OK(posp_options_set_preprocess(options, 0));
        EQUAL(prepared(instance, options, threads).core_vertices, 501);
        posp_preparation preparation = prepared(instance, NULL, threads);
        EQUAL(preparation.outcome, POSP_OUTCOME_COMPLETE);
        CHECK(preparation.core_vertices < 100 && preparation.stats.seconds > 0 && preparation.stats.memory > 0);
        CHECK(labels_along(&network, instance, options) >= 500);
        OK(posp_options_set_preprocess(options, 1));
        CHECK(labels_along(&network, instance, options) < 100);
        posp_options_free(options);
        posp_instance_free(instance);
    }
    free_network(&network);
}

static _Thread_local bool is_calling_thread;

static int32_t reply_with(void *user, const posp_stats *stats) {
    CHECK(is_calling_thread && stats);
    return *(const int32_t *)user;
}

static void limits_stop_it_and_a_later_call_goes_on(void) {
    Network network = chain(500);
    posp_instance *instance = sums_on(&network, 2);
    posp_preparation preparation;
    is_calling_thread = true;
    for (size_t threads = 1; threads < 3; threads++) {
        posp_options *options = options_to(500);
        OK(posp_options_set_max_memory(options, 100));
        EQUAL(prepared(instance, options, threads).outcome, POSP_OUTCOME_MEMORY_LIMIT);
        OK(posp_options_set_max_memory(options, UINT64_MAX));
        OK(posp_options_set_progress(options, reply_with, &(int32_t){0}));
        EQUAL(prepared(instance, options, threads).outcome, POSP_OUTCOME_CANCELLED);
        OK(posp_options_set_progress(options, reply_with, &(int32_t){-1}));
        FAILS(posp_prepare(instance, options, threads, &preparation), POSP_ERROR_CALLBACK, "progress");
        OK(posp_options_set_progress(options, NULL, NULL)), OK(posp_options_set_time_limit(options, 0));
        EQUAL(prepared(instance, options, threads).outcome, POSP_OUTCOME_TIME_LIMIT);
        OK(posp_options_set_best(options, 7));
        INVALID(posp_prepare(instance, options, threads, &preparation), "no criterion 7");
        posp_options_free(options);
    }
    CHECK(prepared(instance, NULL, 2).core_vertices < 100);
    posp_instance_free(instance);
    free_network(&network);
}

static void a_space_needs_no_start_weight_and_is_not_called(void) {
    Network network = chain(50);
    Trips trips = {.network = &network, .features = DECLARED | ORDER | DROP};
    posp_instance *instance = trip_instance(&trips, 1);
    EQUAL(prepared(instance, NULL, 2).outcome, POSP_OUTCOME_COMPLETE);
    EQUAL(trips.made, 0);
    posp_instance_free(instance);
    free_network(&network);
}

int main(void) {
    RUN(a_prepared_query_takes_shortcuts_unless_that_is_forbidden);
    RUN(limits_stop_it_and_a_later_call_goes_on);
    RUN(a_space_needs_no_start_weight_and_is_not_called);
}
