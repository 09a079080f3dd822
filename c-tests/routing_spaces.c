// Weights that own memory, with turns, several ends, round trips and chosen answers. The fronts are those of an
// exhaustive search, and each weight is dropped once, also when a callback fails or a limit stops the search.
#include "trips.h"

enum { TURNS = 1, SOURCES = 2, TARGETS = 4, ANY = 8, ROUND_TRIP = 16, RANKED = 32, EPSILON = 64, ALTERNATIVES = 128 };
enum { RANKS = 3, LAST = 5, OTHER_SOURCE = 3, OTHER_TARGET = 2 };

static const unsigned SHAPES[] = {
    TURNS,
    SOURCES,
    TARGETS,
    TARGETS | ANY,
    TURNS | SOURCES | TARGETS,
    TURNS | SOURCES | TARGETS | ANY,
    ROUND_TRIP,
    ROUND_TRIP | TURNS,
    RANKED,
    RANKED | ROUND_TRIP,
    RANKED | TURNS | SOURCES | TARGETS | ANY,
    EPSILON | SOURCES | TARGETS,
    ALTERNATIVES | TURNS | TARGETS | ANY,
};
static const unsigned FEATURES[] = {DROP, DROP | DECLARED | ORDER | KEY | BOUND, DROP | DECLARED | EXACT_KEY};

static Network network;

typedef struct {
    unsigned shape;
    Trips trips;
    posp_instance *instance;
    posp_options *options;
} Query;

static bool is_banned(uint32_t from, uint32_t to) { return (from + 2 * to) % 5 == 0; }

// The space is joined by one sum, which is its time.
static void begin(Query *query, unsigned shape, unsigned features) {
    *query = (Query){shape, {.network = &network, .features = features}, NULL, NULL};
    query->instance = trip_instance(&query->trips, 1);
    for (uint32_t from = 0; shape & TURNS && from < network.arcs; from++) {
        for (uint32_t to = 0; to < network.arcs; to++) {
            if (network.heads[from] != network.tails[to] || !is_banned(from, to)) continue;
            posp_instance *before = query->instance;
            OK(posp_instance_with_turns(before, &(posp_turn){from, to, true, NULL, 0}, 1, &query->instance));
            posp_instance_free(before);
        }
    }
    posp_options *options = query->options = options_to(shape & (TARGETS | ROUND_TRIP) ? POSP_ALL_VERTICES : LAST);
    if (shape & SOURCES) OK(posp_options_add_source(options, OTHER_SOURCE, NULL, 0));
    if (shape & TARGETS) OK(posp_options_add_target(options, LAST, NULL, 0));
    if (shape & TARGETS) OK(posp_options_add_target(options, OTHER_TARGET, NULL, 0));
    OK(posp_options_set_any_target(options, !!(shape & ANY)));
    OK(posp_options_set_round_trip(options, !!(shape & ROUND_TRIP)));
    OK(posp_options_set_ranked(options, !!(shape & RANKED)));
    if (shape & RANKED) OK(posp_options_set_best(options, 0)), OK(posp_options_set_count(options, RANKS));
    if (shape & EPSILON) OK(posp_options_set_epsilon(options, 0.5));
    if (shape & ALTERNATIVES) OK(posp_options_set_alternatives(options, 2));
}

static void for_each_query(void (*test)(Query *)) {
    for (size_t shape = 0; shape < COUNT(SHAPES); shape++) {
        for (size_t features = 0; features < COUNT(FEATURES); features++) {
            CONTEXT("shape %u, features %u", SHAPES[shape], FEATURES[features]);
            Query query;
            begin(&query, SHAPES[shape], FEATURES[features]);
            test(&query);
            posp_options_free(query.options);
            posp_instance_free(query.instance);
            CHECK(query.trips.made > 0);
            EQUAL(query.trips.dropped, query.trips.made);
        }
    }
}

// Reads each weight, which must be alive and its path's own, and then frees the result and with it every weight.
static void finish(Query *query, posp_result *result) {
    uint32_t fronts[2];
    size_t count;
    OK(posp_result_front_vertices(result, fronts, COUNT(fronts), &count));
    for (size_t at = 0; at < count; at++) {
        for (size_t index = 0; index < count_at(result, fronts[at]); index++) {
            Path path = path_at(result, fronts[at], index);
            CHECK(is_same_trip(trip_at(result, fronts[at], index), trip_along(&network, &path)));
        }
    }
    posp_result_free(result);
    EQUAL(query->trips.dropped, query->trips.made);
}

static Trip walks[4096];
static size_t walk_count;

// Lists the walks to a front, up to a length that no answer on so small a grid exceeds.
static void walk(unsigned shape, uint32_t front, uint32_t at, uint32_t last_arc, int length, Trip trip) {
    bool has_arrived = front == POSP_ANY_TARGET ? at == LAST || at == OTHER_TARGET : at == front;
    if (has_arrived && length > 0) {
        CHECK(walk_count < COUNT(walks));
        walks[walk_count++] = trip;
        if (shape & ROUND_TRIP) return;
    }
    for (uint32_t arc = 0; length < 8 && arc < network.arcs; arc++) {
        if (network.tails[arc] != at || (shape & TURNS && length > 0 && is_banned(last_arc, arc))) continue;
        walk(shape, front, network.heads[arc], arc, length + 1, trip_after(&network, trip, arc));
    }
}

static int by_time(const void *a, const void *b) { return (int)(((const Trip *)a)->time - ((const Trip *)b)->time); }

static void check_front(unsigned shape, const posp_result *result, uint32_t front) {
    walk_count = 0;
    walk(shape, front, 0, 0, 0, NO_TRIP);
    if (shape & SOURCES) walk(shape, front, OTHER_SOURCE, 0, 0, NO_TRIP);
    qsort(walks, walk_count, sizeof *walks, by_time);
    size_t count = count_at(result, front);
    CHECK(count > 0);
    if (shape & RANKED) {
        EQUAL(count, RANKS);
        for (size_t index = 0; index < count; index++) EQUAL(trip_at(result, front, index).time, walks[index].time);
        return;
    }
    for (size_t at = 0; at < walk_count; at++) {
        bool is_covered = false;
        for (size_t index = 0; index < count; index++) {
            Trip found = trip_at(result, front, index);
            is_covered |= is_no_worse(found, walks[at]);
            CHECK(shape & EPSILON || !is_no_worse(walks[at], found) || is_same_trip(walks[at], found));
        }
        CHECK(is_covered || shape & ALTERNATIVES);
    }
}

static void solve_and_compare(Query *query) {
    unsigned shape = query->shape;
    posp_result *result = solved(query->instance, &NO_TRIP, query->options);
    EQUAL(posp_result_outcome(result), POSP_OUTCOME_COMPLETE);
    check_front(shape, result, shape & ANY ? POSP_ANY_TARGET : shape & ROUND_TRIP ? 0 : LAST);
    if (shape & TARGETS && !(shape & ANY)) check_front(shape, result, OTHER_TARGET);
    finish(query, result);
}

static int32_t fail_in_turn(Trips *trips, int32_t honest) {
    long failing = *(long *)trips->meddler;
    // After a failure, only drops may follow.
    CHECK(trips->calls <= failing);
    return trips->calls == failing ? -7 : honest;
}

static void fail_each_call(Query *query) {
    long failing = 1;
    posp_result *result;
    query->trips.meddle = fail_in_turn, query->trips.meddler = &failing;
    for (;; failing += sized(1, 7)) {
        query->trips.calls = 0;
        int32_t status = posp_solve(query->instance, 0, &NO_TRIP, query->options, &result);
        EQUAL(status, query->trips.calls == failing ? POSP_ERROR_CALLBACK : POSP_OK);
        if (status == POSP_OK) break;
        EQUAL(query->trips.dropped, query->trips.made);
    }
    CHECK(failing > 1);
    finish(query, result);
}

static void stop_at_each_label(Query *query) {
    uint64_t labels = 1;
    for (int32_t outcome = POSP_OUTCOME_LABEL_LIMIT; outcome != POSP_OUTCOME_COMPLETE; labels += sized(1, 4)) {
        OK(posp_options_set_max_labels(query->options, labels));
        posp_result *result = solved(query->instance, &NO_TRIP, query->options);
        outcome = posp_result_outcome(result);
        CHECK(outcome == POSP_OUTCOME_LABEL_LIMIT || (outcome == POSP_OUTCOME_COMPLETE && labels > 1));
        finish(query, result);
    }
}

static void fronts_are_right(void) { for_each_query(solve_and_compare); }
static void any_call_may_fail(void) { for_each_query(fail_each_call); }
static void a_limit_may_stop_the_search(void) { for_each_query(stop_at_each_label); }

int main(void) {
    network = grid(3, 2, 9, 3);
    RUN(fronts_are_right);
    RUN(any_call_may_fail);
    RUN(a_limit_may_stop_the_search);
    free_network(&network);
}
