// Each pointer that a function needs is NULL in turn: the call fails with a message, and writes nothing.
#include "trips.h"

static posp_graph *graph;
static posp_space *space;
static posp_criterion *sum, *arrival, *battery;
static posp_instance *instance;
static posp_options *options;
static posp_token *token;
static posp_result *result;

// Where calls write new handles, and all else.
static struct Made {
    posp_graph *graph;
    posp_space *space;
    posp_criterion *criterion;
    posp_instance *instance;
    posp_options *options;
    posp_token *token;
    posp_result *result;
    posp_paths *paths;
    posp_fronts *fronts;
    posp_advice *advice;
    posp_audit *audit;
    posp_exploration *exploration;
} made;

static struct Out {
    int32_t flag;
    uint32_t id, ids[8];
    uint64_t wide, wides[8];
    size_t size, sizes[8];
    char digits[8];
    uint8_t metadata[8];
    const char *text;
    const void *weights;
    const uint8_t *bytes;
    const uint32_t *lent, *more_lent;
    const uint64_t *wide_lent;
    const size_t *offsets;
    Trip trip;
    posp_stats stats;
    posp_value value;
    posp_column column;
    posp_finding finding;
    posp_mention mentions[8];
    posp_preparation preparation;
} out;

// Most of these are NULL, which each function must accept.
static void free_what_was_made(void) {
    posp_graph_free(made.graph);
    posp_space_free(made.space);
    posp_criterion_free(made.criterion);
    posp_instance_free(made.instance);
    posp_options_free(made.options);
    posp_token_free(made.token);
    posp_result_free(made.result);
    posp_paths_free(made.paths);
    posp_fronts_free(made.fronts);
    posp_advice_free(made.advice);
    posp_audit_free(made.audit);
    posp_exploration_free(made.exploration);
    made = (struct Made){0};
}

static int turn, pointers_seen;
static bool is_its_turn(void) { return pointers_seen++ == turn; }

static void prepare(void) {
    pointers_seen = 0;
    memset(&out, 0x5a, sizeof out);
    // Replaces the last message, which would otherwise pass for the next.
    INVALID(posp_properties_implied(UINT32_MAX, &(uint32_t){0}), "no property");
}

// After all pointers have had their turn, the call must succeed. Returns whether to go on.
static bool judge(int32_t status) {
    if (turn == pointers_seen) return CHECK(turn > 0 && status >= 0), free_what_was_made(), false;
    INVALID(status, "` is NULL");
    CHECK(!memcmp(&made, &(struct Made){0}, sizeof made));
    for (size_t at = 0; at < sizeof out; at++) EQUAL(((uint8_t *)&out)[at], 0x5a);
    return true;
}

#define P(pointer) (is_its_turn() ? NULL : (pointer))
#define EACH(call) for (turn = 0; CONTEXT("%.150s, turn %d", #call, turn), prepare(), judge(call); turn++)
#define VALUES posp_ints(P(((int64_t[]){4, 3, 9})), 3)
#define REALS posp_doubles(P(((double[]){4, 3, 9})), 3)

static Network network;
static Trips trips = {.network = &network};
static const size_t OFFSETS[] = {0, 1, 2, 3};
static const uint64_t ZONE_IDS[] = {1, 2, 1};
static const double POINTS[] = {0, 1, 5, 2};
#define END_VALUE P((&(posp_criterion_value){0, posp_int(1)}))

static void graphs_and_spaces(void) {
    EACH(posp_graph_new(3, 3, P(network.tails), P(network.heads), P(&made.graph)));
    EACH(posp_graph_vertex_count(P(graph), P(&out.id)));
    EACH(posp_graph_arc_count(P(graph), P(&out.id)));
    EACH(posp_graph_ends(P(graph), P(&out.lent), P(&out.more_lent)));
    EACH(posp_space_new(8, 8, P(trip_extend), P(trip_leq), NULL, P(&made.space)));
    EACH(posp_space_new_whole_path(8, 8, P(trip_extend_path), P(trip_leq), NULL, P(&made.space)));
    EACH(posp_space_set_order(P(space), P(trip_no_later)));
    EACH(posp_space_set_key(P(space), 2, P(trip_key), false));
    EACH(posp_space_declare(P(space), POSP_INDEPENDENT));
    EACH(posp_space_set_drop(P(space), P(trip_drop)));
    EACH(posp_space_set_bound(P(space), P(trip_bound), false));
    EACH(posp_space_set_acceptance(P(space), P(trip_accepts)));
    EACH(posp_space_set_pruning(P(space), P(trip_prunes)));
    EACH(posp_space_set_same(P(space), P(trip_same)));
    EACH(posp_space_set_quasi_transitive(P(space)));
}

static void criteria(void) {
    EACH(posp_criterion_new_sum(VALUES, P(&made.criterion)));
    EACH(posp_criterion_new_bottleneck(REALS, P(&made.criterion)));
    EACH(posp_criterion_new_set(P(OFFSETS), 3, P(ZONE_IDS), 3, P(&made.criterion)));
    EACH(posp_criterion_new_interval(VALUES, REALS, 0, 1, P(&made.criterion)));
    EACH(posp_criterion_new_arrival(VALUES, P(&made.criterion)));
    EACH(posp_criterion_new_battery(VALUES, posp_int(9), P(&made.criterion)));
    EACH(posp_criterion_new_replenish(VALUES, posp_int(9), P(IDS(1)), 1, P(&made.criterion)));
    EACH(posp_criterion_new_best(VALUES, P(&made.criterion)));
    EACH(posp_criterion_new_table(2, P(IDS(0, 1)), 1, P(IDS(0, 1)), 2, P(&made.criterion)));
    EACH(posp_criterion_set_start(P(sum), posp_int(0)));
    EACH(posp_criterion_set_binary_floats(P(sum), 0));
    EACH(posp_criterion_set_max(P(sum), posp_int(99)));
    EACH(posp_criterion_set_final_min(P(sum), posp_int(0)));
    EACH(posp_criterion_set_vertex_values(P(sum), VALUES));
    EACH(posp_criterion_add_windows(P(arrival), P(IDS(0, 1, 2)), 3, VALUES, REALS));
    EACH(posp_criterion_add_profile(P(arrival), 0, P(POINTS), 2));
    EACH(posp_criterion_add_charger(P(battery), 0, P(POINTS), 2, 1));
}

static void instances(void) {
    EACH(posp_instance_new(P(graph), NULL, P(&made.instance)));
    EACH(posp_instance_add_criterion(P(instance), NULL, P(sum)));
    EACH(posp_instance_clone(P(instance), P(&made.instance)));
    EACH(posp_instance_with_space(P(instance), NULL, P(&made.instance)));
    EACH(posp_instance_with_values(P(instance), 0, VALUES, P(&made.instance)));
    EACH(posp_instance_without_arcs(P(instance), P(IDS(0)), 1, P(&made.instance)));
    EACH(posp_instance_with_turns(P(instance), P((&(posp_turn){0, 1, false, NULL, 0})), 1, P(&made.instance)));
    EACH(posp_instance_with_turns(instance, &(posp_turn){0, 1, false, END_VALUE, 1}, 1, &made.instance));
    EACH(posp_instance_graph(P(instance), P(&made.graph)));
    EACH(posp_instance_criterion_count(P(instance), P(&out.size)));
    EACH(posp_instance_criterion_name(P(instance), 0, P(&out.text)));
    EACH(posp_instance_criterion_kind(P(instance), 0, P(&out.flag)));
    EACH(posp_instance_find_criterion(P(instance), P("zones"), P(&out.size)));
    EACH(posp_instance_nearest_neighbours(P(instance), 0, 1, P(out.sizes), out.ids, 8, P(&out.size)));
}

static void index_files(void) {
    char path[] = "/tmp/posp-index-XXXXXX";
    OK(close(mkstemp(path)));
    EACH(posp_instance_save(P(instance), P(path)));
    EACH(posp_instance_open(P(path), P(&made.instance)));
    OK(unlink(path));
    EACH(posp_instance_with_metadata(P(instance), P((const uint8_t *)"ab"), 2, P(&made.instance)));
    EACH(posp_instance_metadata(P(instance), out.metadata, 8, P(&out.size)));
}

static void settings(void) {
    EACH(posp_options_new(P(&made.options)));
    EACH(posp_options_clone(P(options), P(&made.options)));
    EACH(posp_options_set_target(P(options), 0));
    EACH(posp_options_clear_target(P(options)));
    EACH(posp_options_add_source(P(options), 0, END_VALUE, 1));
    EACH(posp_options_add_target(P(options), 0, END_VALUE, 1));
    EACH(posp_options_clear_sources(P(options)));
    EACH(posp_options_clear_targets(P(options)));
    EACH(posp_options_set_any_target(P(options), 1));
    EACH(posp_options_set_round_trip(P(options), 1));
    EACH(posp_options_set_start(P(options), 0, posp_int(1)));
    EACH(posp_options_set_algorithm(P(options), POSP_ALGORITHM_AUTO));
    EACH(posp_options_set_path_set(P(options), POSP_PATH_SET_MINIMAL));
    EACH(posp_options_set_rule(P(options), POSP_RULE_WALK));
    EACH(posp_options_set_ng_route(P(options), P(OFFSETS), 3, P(IDS(0, 1, 2)), 3));
    EACH(posp_options_set_max_arcs(P(options), 1));
    EACH(posp_options_set_max(P(options), 0, posp_int(1)));
    EACH(posp_options_set_best(P(options), 0));
    EACH(posp_options_set_count(P(options), 1));
    EACH(posp_options_set_below(P(options), posp_int(1)));
    EACH(posp_options_set_ranked(P(options), 1));
    EACH(posp_options_set_epsilon(P(options), 0.1));
    EACH(posp_options_set_alternatives(P(options), 2));
    EACH(posp_options_set_overlap(P(options), 0.5));
    EACH(posp_options_set_labels_per_vertex(P(options), 1));
    EACH(posp_options_set_preprocess(P(options), 1));
    EACH(posp_options_set_max_labels(P(options), 1));
    EACH(posp_options_set_time_limit(P(options), 1));
    EACH(posp_options_set_max_memory(P(options), 1));
    EACH(posp_options_set_max_audit_states(P(options), 1));
    EACH(posp_options_set_progress(P(options), NULL, NULL));
    EACH(posp_options_set_token(P(options), NULL));
    EACH(posp_token_new(P(&made.token)));
    EACH(posp_token_cancel(P(token)));
    EACH(posp_token_reset(P(token)));
    EACH(posp_token_is_cancelled(P(token)));
}

static int32_t keep(void *user, size_t index, int32_t status, posp_result *answer) {
    CHECK(!user && index == 0 && status == POSP_OK);
    made.result = answer;
    return 1;
}

static void solves_and_results(void) {
    EACH(posp_prepare(P(instance), NULL, 1, P(&out.preparation)));
    EACH(posp_solve(P(instance), 0, P(&NO_TRIP), NULL, P(&made.result)));
    EACH(posp_solve_batch(P(instance), P(IDS(0)), NULL, 1, P(&NO_TRIP), NULL, 1, P(&made.result)));
    EACH(posp_solve_each(P(instance), P(IDS(0)), NULL, 1, P(&NO_TRIP), NULL, 1, P(keep), NULL));
    EACH(posp_result_outcome(P(result)));
    EACH(posp_result_guarantee(P(result)));
    EACH(posp_result_reason(P(result), P(&out.text)));
    EACH(posp_result_cycle(P(result), out.ids, 8, P(&out.size)));
    EACH(posp_result_stats(P(result), P(&out.stats)));
    EACH(posp_result_source(P(result), P(&out.id)));
    EACH(posp_result_target(P(result), P(&out.id)));
    EACH(posp_result_front_vertices(P(result), out.ids, 8, P(&out.size)));
    EACH(posp_result_count(P(result), 2, P(&out.size)));
    EACH(posp_result_weight(P(result), 2, 0, P(&out.trip)));
    EACH(posp_result_value(P(result), 2, 0, 0, P(&out.value)));
    EACH(posp_result_ids(P(result), 2, 0, 1, out.wides, 8, P(&out.size)));
    EACH(posp_result_arcs(P(result), 2, 0, out.ids, 8, P(&out.size)));
    EACH(posp_result_vertices(P(result), 2, 0, out.ids, 8, P(&out.size)));
    EACH(posp_result_is_proved(P(result), 2, 0, P(&out.flag)));
    EACH(posp_result_path_count(P(result), 2, 0, P(&out.wide)));
    EACH(posp_result_path_count_digits(P(result), 2, 0, out.digits, 8, P(&out.size)));
    EACH(posp_result_front_path_count(P(result), 2, P(&out.wide)));
    EACH(posp_result_front_path_count_digits(P(result), 2, out.digits, 8, P(&out.size)));
    EACH(posp_result_paths(P(result), 2, 0, P(&made.paths)));
    posp_paths *paths;
    OK(posp_result_paths(result, 2, 0, &paths));
    EACH(posp_paths_next(P(paths), P(&out.lent), P(&out.size)));
    EACH(posp_paths_source(P(paths), P(&out.id)));
    posp_paths_free(paths);
}

static void fronts_in_bulk(void) {
    EACH(posp_result_fronts(P(result), 2, P(&made.fronts)));
    posp_fronts *fronts;
    OK(posp_result_fronts(result, 2, &fronts));
    EACH(posp_fronts_index(P(fronts), P(&out.lent), P(&out.offsets), P(&out.size)));
    EACH(posp_fronts_row_count(P(fronts), P(&out.size)));
    EACH(posp_fronts_weights(P(fronts), P(&out.weights)));
    EACH(posp_fronts_values(P(fronts), 0, P(&out.column)));
    EACH(posp_fronts_ideal(P(fronts), 0, P(&out.column)));
    EACH(posp_fronts_nadir(P(fronts), 0, P(&out.column)));
    EACH(posp_fronts_proved(P(fronts), P(&out.bytes)));
    EACH(posp_fronts_arcs(P(fronts), P(&out.offsets), P(&out.lent)));
    EACH(posp_fronts_vertices(P(fronts), P(&out.offsets), P(&out.lent)));
    posp_fronts_free(fronts);
}

static void advice_and_audits(void) {
    EACH(posp_properties_implied(0, P(&out.id)));
    EACH(posp_advise(0, POSP_PATH_SET_MINIMAL, POSP_ALGORITHM_AUTO, P(&made.advice)));
    EACH(posp_explain(P(instance), 0, NULL, P(&made.advice)));
    EACH(posp_result_advice(P(result), P(&made.advice)));
    posp_advice *advice;
    OK(posp_result_advice(result, &advice));
    EACH(posp_advice_algorithm(P(advice)));
    EACH(posp_advice_guarantee(P(advice)));
    EACH(posp_advice_has_fewest_arcs(P(advice)));
    EACH(posp_advice_properties(P(advice), P(&out.id)));
    EACH(posp_advice_assumed(P(advice), P(&out.id)));
    EACH(posp_advice_text(P(advice), P(&out.text)));
    EACH(posp_advice_text_mentions(P(advice), out.mentions, 8, P(&out.size)));
    EACH(posp_result_reason_mentions(P(result), out.mentions, 8, P(&out.size)));
    posp_advice_free(advice);
    EACH(posp_audit_new(P(instance), 0, P(&NO_TRIP), NULL, P(&made.audit)));
    posp_audit *audit;
    OK(posp_audit_new(instance, 0, &NO_TRIP, NULL, &audit));
    EACH(posp_audit_is_refuted(P(audit)));
    EACH(posp_audit_outcome(P(audit)));
    EACH(posp_audit_states(P(audit), P(&out.wide)));
    EACH(posp_audit_text(P(audit), P(&out.text)));
    EACH(posp_audit_text_mentions(P(audit), NULL, 0, P(&out.size)));
    EACH(posp_audit_count(P(audit), P(&out.size)));
    EACH(posp_audit_finding(P(audit), 0, P(&out.finding)));
    EACH(posp_audit_find(P(audit), POSP_CLAIM_TRANSITIVE, P(&out.finding)));
    posp_audit_free(audit);
}

static int32_t no_arcs(void *user, uint64_t vertex, posp_arcs *arcs) { return (void)user, (void)vertex, arcs != NULL; }

static int32_t add_with_nulls(void *user, uint64_t vertex, posp_arcs *arcs) {
    (void)user;
    EACH(posp_arcs_add(P(arcs), vertex, 0, VALUES));
    return 1;
}

static void generators(void) {
    EACH(posp_explore(P((&(posp_generator){3, 0, P(no_arcs), NULL, NULL})), 0, NULL, NULL, P(&made.exploration)));
    posp_exploration *exploration;
    FAILS(posp_explore(&(posp_generator){3, 0, add_with_nulls, NULL, NULL}, 0, NULL, NULL, &exploration),
          POSP_ERROR_CALLBACK, "posp_arcs_add");
    OK(posp_explore(&(posp_generator){3, 0, no_arcs, NULL, NULL}, 0, NULL, NULL, &exploration));
    EACH(posp_exploration_result(P(exploration), P(&made.result)));
    EACH(posp_exploration_instance(P(exploration), P(&made.instance)));
    EACH(posp_exploration_vertex_ids(P(exploration), P(&out.wide_lent), P(&out.size)));
    EACH(posp_exploration_arc_ids(P(exploration), P(&out.wide_lent), P(&out.size)));
    posp_exploration_free(exploration);
}

static void null_is_an_empty_array(void) {
    OK(posp_graph_new(1, 0, NULL, NULL, &made.graph));
    OK(posp_instance_new(made.graph, NULL, &made.instance));
    add(made.instance, NULL, sum_of(posp_ints(NULL, 0)));
    add(made.instance, NULL, sum_of(posp_doubles(NULL, 0)));
    FINDS(made.instance, NULL, NULL, 0, "[]");
    OK(posp_solve_batch(made.instance, NULL, NULL, 0, NULL, NULL, 0, NULL));
    free_what_was_made();
}

int main(void) {
    SAME_TEXT(posp_last_error(), "");
    int64_t costs[] = {4, 3, 9};
    network = (Network){3, 3, IDS(0, 1, 0), IDS(1, 2, 2), {costs, costs, costs}};
    OK(posp_graph_new(3, 3, network.tails, network.heads, &graph));
    instance = trip_instance(&trips, 1);
    OK(posp_criterion_new_set(OFFSETS, 3, ZONE_IDS, 3, &sum)), add(instance, "zones", sum);
    result = solved(instance, &NO_TRIP, NULL);
    space = trip_space(&trips), sum = sum_of(costs_of(&network, 0)), options = options_to(2);
    OK(posp_criterion_new_arrival(costs_of(&network, 0), &arrival));
    OK(posp_criterion_new_battery(costs_of(&network, 0), posp_int(9), &battery));
    OK(posp_token_new(&token));

    RUN(graphs_and_spaces);
    RUN(criteria);
    RUN(instances);
    RUN(index_files);
    RUN(settings);
    RUN(solves_and_results);
    RUN(fronts_in_bulk);
    RUN(advice_and_audits);
    RUN(generators);
    RUN(null_is_an_empty_array);

    posp_criterion_free(arrival);
    posp_criterion_free(battery);
    made = (struct Made){graph, space, sum, instance, options, token, result, .paths = NULL};
    free_what_was_made();
}
