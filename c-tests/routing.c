// Index files, turns, several ends, and approximate, alternative and ranked answers, with values found by hand.
#include "networks.h"

#define VALUE(criterion, number) (&(posp_criterion_value){criterion, posp_int(number)})
#define INTEGER_AT(...) (value_at(__VA_ARGS__).number.integer)

// Arcs 0 and 1 lead from vertex 0 over 1 to 2 in 4 + 3, arc 2 directly in 9, and arc 3 back to 0 in 1.
static posp_instance *ring(void) {
    posp_instance *instance = instance_of(3, 4, IDS(0, 1, 0, 2), IDS(1, 2, 2, 0));
    add(instance, "minutes", sum_of(INTS(4, 3, 9, 1)));
    return instance;
}

static void turns_cost_or_ban(void) {
    posp_instance *plain = ring(), *slow, *banned, *freed;
    posp_options *options = options_to(2);
    OK(posp_instance_with_turns(plain, &(posp_turn){0, 1, false, VALUE(0, 1), 1}, 1, &slow));
    OK(posp_instance_with_turns(slow, &(posp_turn){0, 1, true, NULL, 0}, 1, &banned));
    OK(posp_instance_with_turns(banned, &(posp_turn){0, 1, false, NULL, 0}, 1, &freed));
    posp_result *result = solved(slow, NULL, options);
    EQUAL(INTEGER_AT(result, 2, 0, 0), 8);
    FINDS(banned, NULL, options, 2, "[2]");
    FINDS(freed, NULL, options, 2, "[0 1]");
    INVALID(posp_instance_with_turns(plain, (posp_turn[]){{.from = 0, .to = 1}, {.from = 0, .to = 2}}, 2, &slow),
            "turn 1");
    INVALID(posp_instance_with_turns(plain, &(posp_turn){0, 1, false, VALUE(5, 1), 1}, 1, &slow), "criterion 5");
    posp_result_free(result);
    posp_options_free(options);
    posp_instance_free(plain), posp_instance_free(slow), posp_instance_free(banned), posp_instance_free(freed);
}

static void vertices_have_values(void) {
    posp_instance *instance = instance_of(3, 3, IDS(0, 1, 0), IDS(1, 2, 2));
    posp_criterion *sum = sum_of(INTS(4, 3, 9)), *width;
    OK(posp_criterion_set_vertex_values(sum, INTS(10, 5, 100)));
    add(instance, NULL, sum);
    posp_result *result = solved(instance, NULL, NULL);
    EQUAL(INTEGER_AT(result, 0, 0, 0), 10), EQUAL(INTEGER_AT(result, 2, 0, 0), 119);
    OK(posp_criterion_new_bottleneck(INTS(4, 3, 9), &width));
    EQUAL(posp_criterion_set_vertex_values(width, INTS(1, 2, 3)), POSP_ERROR_INVALID);
    posp_criterion_free(width);
    posp_result_free(result);
    posp_instance_free(instance);
}

static void targets_keep_their_order(void) {
    posp_instance *instance = ring();
    posp_options *options = options_to(POSP_ALL_VERTICES);
    OK(posp_options_add_target(options, 2, NULL, 0));
    OK(posp_options_add_target(options, 1, VALUE(0, 5), 1));
    posp_result *rows[2];
    OK(posp_solve_batch(instance, IDS(0, 2), NULL, 2, NULL, options, 2, rows));
    const int64_t expected[2][2] = {{7, 4 + 5}, {0, 1 + 4 + 5}};
    for (size_t row = 0; row < 2; row++) {
        uint32_t vertices[3], target;
        size_t length;
        OK(posp_result_front_vertices(rows[row], vertices, 3, &length));
        CHECK(length == 2 && vertices[0] == 2 && vertices[1] == 1);
        for (size_t at = 0; at < 2; at++) EQUAL(INTEGER_AT(rows[row], vertices[at], 0, 0), expected[row][at]);
        OK(posp_result_target(rows[row], &target)), EQUAL(target, POSP_ALL_VERTICES);
        EQUAL(posp_result_count(rows[row], 0, &length), POSP_ERROR_INVALID);
        posp_result_free(rows[row]);
    }
    OK(posp_options_set_any_target(options, true));
    FINDS(instance, NULL, options, POSP_ANY_TARGET, "[0 1]");
    OK(posp_options_clear_targets(options));
    INVALID(posp_solve(instance, 0, NULL, options, rows), "needs targets");
    OK(posp_options_add_target(options, 8, NULL, 0));
    INVALID(posp_solve(instance, 0, NULL, options, rows), "8");
    EQUAL(posp_options_add_target(options, 1, &(posp_criterion_value){0, {.kind = 99}}, 1), POSP_ERROR_INVALID);
    posp_options_free(options);
    posp_instance_free(instance);
}

static void tied_paths_tell_their_source(void) {
    posp_instance *instance = ring();
    posp_options *options = options_to(2);
    // 10 + 4 + 3 from vertex 0 ties with 14 + 3 from vertex 1.
    OK(posp_options_set_start(options, 0, posp_int(10)));
    OK(posp_options_add_source(options, 1, VALUE(0, 14), 1));
    OK(posp_options_set_path_set(options, POSP_PATH_SET_MAXIMAL));
    posp_result *result = solved(instance, NULL, options);
    EQUAL(INTEGER_AT(result, 2, 0, 0), 17);
    posp_paths *paths;
    uint32_t source, seen[2] = {0};
    const uint32_t *arcs;
    size_t length;
    OK(posp_result_paths(result, 2, 0, &paths));
    INVALID(posp_paths_source(paths, &source), "no path");
    while (posp_paths_next(paths, &arcs, &length) == 1) {
        OK(posp_paths_source(paths, &source));
        CHECK(source < 2 && length == 2 - source);
        seen[source]++;
    }
    CHECK(seen[0] == 1 && seen[1] == 1);
    OK(posp_options_add_source(options, 2, NULL, 0));
    FINDS(instance, NULL, options, 2, "[]");
    OK(posp_options_clear_sources(options));
    FINDS(instance, NULL, options, 2, "[0 1]");
    posp_paths_free(paths);
    posp_result_free(result);
    posp_options_free(options);
    posp_instance_free(instance);
}

static void round_trips_have_an_arc(void) {
    posp_instance *instance = ring();
    posp_options *options = options_to(0);
    FINDS(instance, NULL, options, 0, "[]");
    OK(posp_options_set_round_trip(options, true));
    OK(posp_options_set_rule(options, POSP_RULE_ELEMENTARY));
    FINDS(instance, NULL, options, 0, "[0 1 3]");
    OK(posp_options_set_target(options, 1));
    INVALID(posp_solve(instance, 0, NULL, options, &(posp_result *){NULL}), "round trip");
    posp_options_free(options);
    posp_instance_free(instance);
}

// Takes over the options. The paths to vertex 2 weigh (10, 9), (12, 5), (20, 4) and (21, 9); the first two share 7.
static void check_choice(posp_options *options, int32_t guarantee, const char *name, const char *expected) {
    posp_instance *instance = instance_of(3, 5, IDS(0, 1, 1, 0, 0), IDS(1, 2, 2, 2, 2));
    add(instance, NULL, sum_of(INTS(7, 3, 5, 20, 21)));
    add(instance, NULL, sum_of(INTS(0, 9, 5, 4, 9)));
    posp_result *result = solved(instance, NULL, options);
    EQUAL(posp_result_guarantee(result), guarantee);
    SAME_TEXT(posp_guarantee_name(guarantee), name);
    SAME_TEXT(paths_text(result, 2), expected);
    posp_result_free(result);
    posp_options_free(options);
    posp_instance_free(instance);
}

static void answers_may_be_fewer_or_more(void) {
    // Only (12, 5) is within 30% of all three efficient weights.
    posp_options *options = options_to(2);
    OK(posp_options_set_epsilon(options, 0.3));
    check_choice(options, POSP_GUARANTEE_APPROXIMATE, "approximate", "[0 2]");

    options = options_to(2);
    OK(posp_options_set_alternatives(options, 3));
    OK(posp_options_set_overlap(options, 0.6));
    check_choice(options, POSP_GUARANTEE_ALTERNATIVES, "alternatives", "[0 1][3]");

    options = options_to(2);
    OK(posp_options_set_best(options, 0));
    OK(posp_options_set_count(options, 9));
    OK(posp_options_set_ranked(options, true));
    check_choice(options, POSP_GUARANTEE_RANKED, "ranked", "[0 1][0 2][3][4]");
}

static void an_index_is_saved_and_opened(void) {
    char path[] = "/tmp/posp-index-XXXXXX", below_a_file[40];
    OK(close(mkstemp(path)));
    Network network = ladder(100);
    posp_instance *plain = sums_on(&network, 2), *named, *opened = NULL;
    OK(posp_instance_with_metadata(plain, (const uint8_t *)"a\0b", 3, &named));
    OK(posp_prepare(plain, NULL, 1, &(posp_preparation){0}));
    INVALID(posp_instance_open(path, &opened), path);
    OK(posp_instance_save(named, path));
    OK(posp_instance_open(path, &opened));

    uint8_t bytes[3];
    size_t length;
    OK(posp_instance_metadata(plain, NULL, 0, &length)), EQUAL(length, 0);
    EQUAL(posp_instance_metadata(opened, bytes, 2, &length), POSP_ERROR_INVALID);
    OK(posp_instance_metadata(opened, bytes, 3, &length));
    CHECK(length == 3 && !memcmp(bytes, "a\0b", 3));
    posp_options *options = options_to(last_vertex(&network));
    posp_result *result = solved(opened, NULL, options);
    EQUAL(INTEGER_AT(result, last_vertex(&network), 0, 1), 200);
    // Without shortcuts, each of the path's vertices needs a label.
    CHECK(stats_of(result).labels < 100);

    OK(truncate(path, 100));
    INVALID(posp_instance_open(path, &opened), path);
    sprintf(below_a_file, "%s/roads", path);
    FAILS(posp_instance_save(named, below_a_file), POSP_ERROR_IO, path);
    OK(unlink(path));
    FAILS(posp_instance_open(path, &opened), POSP_ERROR_IO, path);
    posp_result_free(result);
    posp_options_free(options);
    posp_instance_free(plain), posp_instance_free(named), posp_instance_free(opened);
    free_network(&network);
}

static void a_file_error_has_a_name(void) { SAME_TEXT(posp_status_name(POSP_ERROR_IO), "io"); }

int main(void) {
    RUN(turns_cost_or_ban);
    RUN(vertices_have_values);
    RUN(targets_keep_their_order);
    RUN(tied_paths_tell_their_source);
    RUN(round_trips_have_an_arc);
    RUN(answers_may_be_fewer_or_more);
    RUN(an_index_is_saved_and_opened);
    RUN(a_file_error_has_a_name);
}
