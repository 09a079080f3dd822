// Each large allocation fails in turn. That is an error code, leaks nothing, and leaves every handle usable.
#include "heap.h"
#include "jobs.h"

#include <sys/resource.h>

static atomic_long grants_left;
static bool refuse_in_turn(void) { return atomic_fetch_sub(&grants_left, 1) != 1; }

static void arm(void) { allocation_hook = refuse_in_turn; }

// Whether the call has failed, which only a refused allocation may cause.
static bool has_failed(int32_t status) {
    allocation_hook = NULL;
    if (status < 0) FAILS(status, POSP_ERROR_OUT_OF_MEMORY, "out of memory"), CHECK(grants_left <= 0);
    return status < 0;
}

// Only the allocations of such calls take turns. A call that fails must succeed when it is made again.
#define TRY(call) (arm(), has_failed(call) ? CHECK((call) >= 0) : (void)0)

static Network network;

// Plays the scene once for each of its large allocations. It must always end with the same hash, and free all.
static void play(const char *name, uint64_t (*scene)(const void *), const void *detail) {
    CONTEXT("%s", name);
    grants_left = 0;
    uint64_t expected = scene(detail);
    long allocations = -grants_left;
    CHECK(allocations > 0);
    // Under valgrind one turn must do.
    for (long turn = is_light() ? 1 + allocations * 2 / 3 : 1; turn <= allocations; turn += sized(1, UINT16_MAX)) {
        CONTEXT("%s, allocation %ld of %ld", name, turn, allocations);
        size_t live = live_bytes;
        grants_left = turn;
        EQUAL(scene(detail), expected);
        // The C library keeps a little for the threads that it has started.
        CHECK(live_bytes < live + 1024);
    }
}

// Of the outcome and the paths to the last vertex.
static uint64_t hash_of(const posp_result *result) {
    static uint32_t arcs[4096];
    uint64_t hash = (uint64_t)posp_result_outcome(result);
    size_t count, length;
    TRY(posp_result_count(result, last_vertex(&network), &count));
    for (size_t index = 0; index < count; index++) {
        TRY(posp_result_arcs(result, last_vertex(&network), index, arcs, COUNT(arcs), &length));
        for (size_t step = 0; step < length; step++) hash = hash * 1000003 + arcs[step];
    }
    return hash;
}

static uint64_t do_job(const void *job) {
    Task task;
    begin(&task, job, &network);
    OK(posp_options_set_max_labels(task.options,
                                   (task.job->features & (WHOLE_PATH | QUASI_TRANSITIVE) ? 1 : 4) * network.vertices));
    OK(posp_options_set_max_audit_states(task.options, network.vertices / 2));
    TRY(work(&task));
    uint64_t hash;
    if (task.audit) OK(posp_audit_states(task.audit, &hash));
    if (task.result && task.job->flags & SPACE) {
        posp_fronts *fronts;
        TRY(posp_result_fronts(task.result, POSP_ALL_VERTICES, &fronts));
        TRY(posp_fronts_weights(fronts, &(const void *){NULL}));
        posp_fronts_free(fronts);
    }
    if (task.result) hash = stats_of(task.result).labels + hash_of(task.result);
    end(&task);
    return hash;
}

static uint64_t contract_and_solve(const void *job) {
    Task task;
    begin(&task, job, &network);
    posp_preparation done;
    TRY(posp_prepare(task.instance, task.options, 1, &done));
    CHECK(done.core_vertices < network.vertices);
    TRY(work(&task));
    uint64_t hash = done.core_vertices + hash_of(task.result);
    end(&task);
    return hash;
}

static void in_contraction(void) {
    play("sums on a contracted graph", contract_and_solve, &(Job){"contraction", TARGET, AUTO, 2, 0});
    play("a product on a contracted graph", contract_and_solve, &(Job){"contraction", TARGET | MIXED, AUTO, 1, 0});
}

static void in_every_search_and_audit(void) {
    FOR_EACH_JOB(job) {
        // With a limit, ng-routes search once from each vertex. Elementary paths reach that code with less work.
        Job lighter = *job;
        if (job->flags & NG_ROUTE) lighter.flags &= ~(unsigned)LIMITED;
        play(job->name, do_job, &lighter);
    }
}

static posp_criterion *large_criterion(int32_t kind) {
    const uint32_t arcs = network.arcs, vertices = network.vertices;
    posp_numbers costs = costs_of(&network, 0);
    size_t *offsets = malloc((arcs + 1) * sizeof *offsets);
    uint32_t *counting = malloc(arcs * sizeof *counting), *zeros = calloc(arcs, sizeof *zeros);
    uint64_t *ids = malloc(arcs * sizeof *ids);
    double *line = malloc(2 * arcs * sizeof *line);
    for (uint32_t arc = 0; arc < arcs; arc++) {
        offsets[arc] = counting[arc] = arc, ids[arc] = arc % 2;
        line[2 * arc] = line[2 * arc + 1] = arc;
    }
    offsets[arcs] = arcs;
    posp_criterion *made = NULL;
    switch (kind) {
        case POSP_CRITERION_SUM: TRY(posp_criterion_new_sum(posp_doubles(line, arcs), &made)); break;
        case POSP_CRITERION_BOTTLENECK: TRY(posp_criterion_new_bottleneck(costs, &made)); break;
        case POSP_CRITERION_SET: TRY(posp_criterion_new_set(offsets, arcs, ids, arcs, &made)); break;
        case POSP_CRITERION_INTERVAL: TRY(posp_criterion_new_interval(costs, costs, 0, 0.5, &made)); break;
        case POSP_CRITERION_ARRIVAL:
            TRY(posp_criterion_new_arrival(costs, &made));
            for (uint32_t vertex = 0; vertex < vertices; vertex++) {
                TRY(posp_criterion_add_windows(made, &vertex, 1, INTS(0), INTS(1000000)));
                TRY(posp_criterion_add_profile(made, vertex, line, vertex ? 1 : arcs));
            }
            break;
        case POSP_CRITERION_BATTERY:
            TRY(posp_criterion_new_battery(costs, posp_int(1000000), &made));
            for (uint32_t arc = 0; arc < vertices; arc++)
                TRY(posp_criterion_add_charger(made, arc, line, arc ? 2 : arcs, 0));
            break;
        case POSP_CRITERION_REPLENISH:
            TRY(posp_criterion_new_replenish(costs, posp_int(99), counting, arcs, &made));
            break;
        case POSP_CRITERION_BEST: TRY(posp_criterion_new_best(posp_ints(costs.data, vertices), &made)); break;
        default: TRY(posp_criterion_new_table(1, NULL, 0, zeros, arcs, &made));
    }
    free(offsets), free(counting), free(zeros), free(ids), free(line);
    return made;
}

// Takes over the result.
static uint64_t read_all(posp_result *result) {
    uint64_t hash = hash_of(result), count;
    uint32_t last = last_vertex(&network);
    size_t length;
    posp_fronts *fronts;
    posp_column column;
    const size_t *offsets;
    const uint32_t *ids;
    const uint8_t *proved;
    TRY(posp_result_front_vertices(result, NULL, 0, &length)), hash += length;
    TRY(posp_result_vertices(result, last, 0, NULL, 0, &length)), hash += length;
    TRY(posp_result_front_path_count(result, last, &count)), hash += count;
    TRY(posp_result_fronts(result, POSP_ALL_VERTICES, &fronts));
    TRY(posp_fronts_values(fronts, 0, &column)), hash += column.numbers.length;
    TRY(posp_fronts_ideal(fronts, 0, &column)), hash += column.numbers.length;
    TRY(posp_fronts_nadir(fronts, 0, &column)), hash += column.numbers.length;
    TRY(posp_fronts_proved(fronts, &proved)), hash += proved[0];
    posp_fronts_free(fronts);
    TRY(posp_result_fronts(result, last, &fronts));
    TRY(posp_fronts_arcs(fronts, &offsets, &ids)), hash += offsets[1];
    TRY(posp_fronts_vertices(fronts, &offsets, &ids)), hash += offsets[1];
    posp_paths *paths;
    TRY(posp_result_paths(result, last, 0, &paths));
    TRY(posp_paths_next(paths, &ids, &length)), hash += length;
    posp_paths_free(paths);
    posp_fronts_free(fronts);
    posp_result_free(result);
    return hash;
}

static uint64_t use_model(const void *kind) {
    posp_instance *instance = sums_on(&network, 0);
    posp_criterion *criterion = large_criterion(*(const int32_t *)kind);
    posp_options *options = options_to(last_vertex(&network));
    posp_result *result;
    TRY(posp_instance_add_criterion(instance, NULL, criterion));
    TRY(posp_solve(instance, 0, NULL, options, &result));
    posp_options_free(options);
    posp_criterion_free(criterion);
    posp_instance_free(instance);
    return read_all(result);
}

static void in_every_model(void) {
    for (int32_t kind = POSP_CRITERION_SUM; kind <= POSP_CRITERION_TABLE; kind++) {
        play(posp_criterion_kind_name(kind), use_model, &kind);
    }
}

static uint64_t derive_and_read(const void *path_set) {
    posp_graph *graph;
    posp_instance *instance, *repriced, *branch;
    posp_options *options = options_to(POSP_ALL_VERTICES);
    posp_advice *advice;
    posp_result *result;
    TRY(posp_graph_new(network.vertices, network.arcs, network.tails, network.heads, &graph));
    TRY(posp_instance_new(graph, NULL, &instance));
    add(instance, NULL, sum_of(costs_of(&network, 0)));
    TRY(posp_instance_with_values(instance, 0, costs_of(&network, 1), &repriced));
    TRY(posp_instance_without_arcs(repriced, IDS(0), 1, &branch));
    size_t *offsets = malloc((network.vertices + 1) * sizeof *offsets), count;
    uint32_t *members = malloc(2 * network.vertices * sizeof *members);
    TRY(posp_instance_nearest_neighbours(branch, 0, 2, offsets, members, 2 * network.vertices, &count));
    TRY(posp_options_set_ng_route(options, offsets, network.vertices, members, count));
    free(offsets), free(members);
    OK(posp_options_set_rule(options, POSP_RULE_WALK));
    OK(posp_options_set_path_set(options, *(const int32_t *)path_set));
    TRY(posp_explain(branch, 0, options, &advice));
    TRY(posp_solve(branch, 0, NULL, options, &result));
    posp_advice_free(advice);
    posp_options_free(options);
    posp_instance_free(instance), posp_instance_free(repriced), posp_instance_free(branch);
    posp_graph_free(graph);
    return read_all(result);
}

static void in_graphs_instances_and_results(void) {
    play("a minimal set", derive_and_read, &(int32_t){POSP_PATH_SET_MINIMAL});
    play("a maximal set", derive_and_read, &(int32_t){POSP_PATH_SET_MAXIMAL});
}

// A turn that costs 1 between each two arcs in a row. Takes over the instance.
static posp_instance *with_many_turns(posp_instance *plain) {
    const posp_criterion_value one = {0, posp_int(1)};
    posp_turn *turns = malloc(network.arcs * sizeof *turns);
    size_t count = 0;
    for (uint32_t arc = 1; arc < network.arcs; arc++) {
        if (network.heads[arc - 1] == network.tails[arc]) turns[count++] = (posp_turn){arc - 1, arc, false, &one, 1};
    }
    posp_instance *turning;
    TRY(posp_instance_with_turns(plain, turns, count, &turning));
    free(turns);
    posp_instance_free(plain);
    return turning;
}

static uint64_t save_and_open(const void *path) {
    static uint8_t metadata[10000];
    posp_instance *turning = with_many_turns(sums_on(&network, 2)), *named, *opened;
    OK(posp_prepare(turning, NULL, 1, &(posp_preparation){0}));
    TRY(posp_instance_with_metadata(turning, metadata, sizeof metadata, &named));
    TRY(posp_instance_save(named, path));
    TRY(posp_instance_open(path, &opened));
    size_t length;
    TRY(posp_instance_metadata(opened, metadata, sizeof metadata, &length)), EQUAL(length, sizeof metadata);
    posp_options *options = options_to(last_vertex(&network));
    posp_result *result;
    TRY(posp_solve(opened, 0, NULL, options, &result));
    uint64_t hash = hash_of(result);
    posp_result_free(result);
    posp_options_free(options);
    posp_instance_free(turning), posp_instance_free(named), posp_instance_free(opened);
    return hash;
}

static void in_index_files(void) {
    char path[] = "/tmp/posp-index-XXXXXX";
    OK(close(mkstemp(path)));
    // A file's buffer has 8 KiB whatever the graph, so it counts as small.
    const size_t usual = large_bytes;
    large_bytes = 8193;
    play("an index with turns", save_and_open, path);
    large_bytes = usual;
    OK(unlink(path));
}

// With more than 32 sources, the query copies the graph.
static uint64_t solve_with_ends(const void *sources) {
    posp_instance *instance = with_many_turns(sums_on(&network, 2));
    posp_options *options = options_to(POSP_ALL_VERTICES);
    const posp_criterion_value five = {1, posp_int(5)};
    for (uint32_t vertex = 1; vertex < *(const uint32_t *)sources; vertex++)
        TRY(posp_options_add_source(options, vertex, &five, 1));
    TRY(posp_options_add_target(options, last_vertex(&network), &five, 1));
    posp_result *result;
    TRY(posp_solve(instance, 0, NULL, options, &result));
    posp_options_free(options);
    posp_instance_free(instance);
    uint64_t hash = hash_of(result);
    posp_result_free(result);
    return hash;
}

static void in_a_query_with_ends(void) { play("many sources", solve_with_ends, &(uint32_t){40}); }

static int32_t network_arcs(void *user, uint64_t vertex, posp_arcs *arcs) {
    (void)user;
    for (uint32_t arc = 0; arc < network.arcs; arc++) {
        if (network.tails[arc] != vertex) continue;
        OK(posp_arcs_add(arcs, network.heads[arc], arc, INTS(network.costs[0][arc], network.costs[1][arc])));
    }
    return 1;
}

static uint64_t explore_network(const void *target) {
    const posp_generator generator = {.criterion_count = 2, .arcs = network_arcs};
    posp_exploration *exploration;
    posp_instance *part;
    posp_result *result;
    uint32_t number;
    size_t count, length;
    TRY(posp_explore(&generator, 0, target, NULL, &exploration));
    TRY(posp_exploration_instance(exploration, &part));
    TRY(posp_exploration_result(exploration, &result));
    OK(posp_result_target(result, &number));
    TRY(posp_result_count(result, number, &count));
    TRY(posp_result_arcs(result, number, 0, NULL, 0, &length));
    posp_result_free(result);
    posp_instance_free(part);
    posp_exploration_free(exploration);
    return count * 1000003 + length;
}

static void in_a_generator(void) { play("a generator", explore_network, &(uint64_t){last_vertex(&network)}); }

static uint64_t solve_batch(const void *threads) {
    posp_instance *instance = sums_on(&network, 2);
    const uint32_t sources[] = {0, 0, 1}, targets[] = {POSP_ALL_VERTICES, last_vertex(&network), last_vertex(&network)};
    posp_result *results[COUNT(sources)];
    uint64_t hash = 0;
    TRY(posp_solve_batch(instance, sources, targets, COUNT(sources), NULL, NULL, *(const size_t *)threads, results));
    for (size_t query = 0; query < COUNT(sources); query++) {
        hash += hash_of(results[query]);
        posp_result_free(results[query]);
    }
    posp_instance_free(instance);
    return hash;
}

static void in_a_batch(void) {
    play("one thread", solve_batch, &(size_t){1});
    play("two threads", solve_batch, &(size_t){2});
}

// A cycle as long as the row: it gains, or it makes endless ties.
static uint64_t find_cycle(const void *gain) {
    Network ring = network_with_room(network.vertices / 2, network.vertices / 2);
    for (uint32_t at = 0; at < ring.vertices; at++) add_arc(&ring, at, (at + 1) % ring.vertices, 1, &(uint64_t){0});
    ring.costs[0][ring.arcs - 1] -= ring.arcs + *(const int64_t *)gain;
    posp_instance *instance = sums_on(&ring, 1);
    posp_options *options = options_to(last_vertex(&ring));
    OK(posp_options_set_path_set(options, POSP_PATH_SET_MAXIMAL));
    posp_result *result;
    size_t length;
    TRY(posp_solve(instance, 0, NULL, options, &result));
    OK(posp_result_cycle(result, NULL, 0, &length)), EQUAL(length, ring.arcs);
    posp_result_free(result);
    posp_options_free(options);
    posp_instance_free(instance);
    free_network(&ring);
    return length;
}

static void in_an_infinite_answer(void) {
    play("a negative cycle", find_cycle, &(int64_t){1});
    play("a cycle of ties", find_cycle, &(int64_t){0});
}

enum { WEIGHT_SIZE = 70000, IDS_PER_ARC = 20000, ELEMENTS = 600 };

static int32_t copy_weight(void *user, const void *from, uint32_t arc, void *to) {
    return (void)user, (void)arc, memcpy(to, from, WEIGHT_SIZE) != NULL;
}

static int32_t always(void *user, const void *a, const void *b) { return (void)user, a && b; }

// On a triangle, but a single weight is large: a space's, a set, and an element of a table.
static uint64_t use_wide_weights(const void *algorithm) {
    static char start[WEIGHT_SIZE];
    static uint64_t ids[3 * IDS_PER_ARC];
    static uint32_t chain[2 * ELEMENTS], maps[3 * ELEMENTS];
    for (size_t at = 0; at < COUNT(ids); at++) ids[at] = at;
    for (uint32_t at = 0; at < COUNT(chain); at++) chain[at] = (at + 1) / 2;
    for (uint32_t at = 0; at < COUNT(maps); at++) maps[at] = at % ELEMENTS;
    posp_instance *instance = instance_of(3, 3, IDS(0, 1, 0), IDS(1, 2, 2));
    posp_criterion *criteria[2];
    TRY(posp_criterion_new_set((size_t[]){0, IDS_PER_ARC, 2 * IDS_PER_ARC, COUNT(ids)}, 3, ids, COUNT(ids), criteria));
    TRY(posp_criterion_new_table(ELEMENTS, chain, ELEMENTS - 1, maps, COUNT(maps), &criteria[1]));
    for (size_t at = 0; at < 2; at++)
        TRY(posp_instance_add_criterion(instance, NULL, criteria[at])), posp_criterion_free(criteria[at]);
    posp_space *space;
    OK(posp_space_new(sizeof start, 64, copy_weight, always, NULL, &space));
    OK(posp_space_set_order(space, always));
    OK(posp_space_declare(space, POSP_INDEPENDENT | POSP_ARC_INCREASING));
    instance = joined(instance, space);
    posp_options *options = options_to(2);
    OK(posp_options_set_algorithm(options, *(const int32_t *)algorithm));
    posp_result *result;
    posp_audit *audit;
    size_t count;
    TRY(posp_audit_new(instance, 0, start, options, &audit));
    TRY(posp_solve(instance, 0, start, options, &result));
    TRY(posp_result_count(result, 2, &count)), EQUAL(count, 2);
    posp_audit_free(audit);
    posp_result_free(result);
    posp_options_free(options);
    posp_instance_free(instance);
    return count;
}

static void in_wide_weights(void) {
    large_bytes = 1 << 16;
    for (size_t at = 0; at < COUNT(ALGORITHMS); at++)
        play(posp_algorithm_name(ALGORITHMS[at]), use_wide_weights, &ALGORITHMS[at]);
}

// Some parallel arcs, then a fan of many equal ways, then a row: queues and paths are long, but fronts are small.
static Network broom(uint32_t width, uint32_t length) {
    uint64_t seed = 1;
    Network made = network_with_room(2 + width + length, 4 + 2 * width + 2 * length);
    for (int arc = 0; arc < 3; arc++) add_arc(&made, 0, 1, 9, &seed);
    for (uint32_t middle = 2; middle < 2 + width; middle++) {
        add_arc(&made, 1, middle, 1, &seed);
        add_arc(&made, middle, 2 + width, 1, &seed);
    }
    for (uint32_t vertex = 2 + width; vertex < last_vertex(&made); vertex++)
        add_arc(&made, vertex, vertex + 1, 1, &seed);
    add_arc(&made, 3 + width, 2 + width, 1, &seed);
    return made;
}

// The system itself refuses. This runs only natively, because valgrind would be refused too.
static void when_the_address_space_runs_out(void) {
    Network ladder = endless();
    struct rlimit original;
    OK(getrlimit(RLIMIT_AS, &original));
    for (const Job *job = JOBS; job < JOBS + 3; job++) {
        CONTEXT("%s", job->name);
        Task task;
        begin(&task, job, &ladder);
        OK(setrlimit(RLIMIT_AS, &(struct rlimit){footprint().mapped + (8 << 20), original.rlim_max}));
        FAILS(work(&task), POSP_ERROR_OUT_OF_MEMORY, "out of memory");
        OK(setrlimit(RLIMIT_AS, &original));
        end(&task);
    }
    // There is no room for the stack of a thread either, so the caller's does the work.
    posp_instance *instance = sums_on(&ladder, 2);
    posp_result *results[2];
    OK(setrlimit(RLIMIT_AS, &(struct rlimit){footprint().mapped + (1 << 20), original.rlim_max}));
    OK(posp_solve_batch(instance, IDS(0, 0), IDS(3, 6), 2, NULL, NULL, 2, results));
    OK(setrlimit(RLIMIT_AS, &original));
    EQUAL(count_at(results[0], 3), 2), EQUAL(count_at(results[1], 6), 4);
    posp_result_free(results[0]), posp_result_free(results[1]);
    posp_instance_free(instance);
    free_network(&ladder);
}

int main(void) {
    if (!is_light()) RUN(when_the_address_space_runs_out);
    // An array of four bytes for each vertex, arc or label is then large.
    large_bytes = 4096;
    network = broom(1100, 1100);
    RUN(in_every_search_and_audit);
    RUN(in_contraction);
    RUN(in_every_model);
    RUN(in_graphs_instances_and_results);
    RUN(in_index_files);
    RUN(in_a_query_with_ends);
    RUN(in_a_generator);
    RUN(in_a_batch);
    RUN(in_an_infinite_answer);
    RUN(in_wide_weights);
    free_network(&network);
}
