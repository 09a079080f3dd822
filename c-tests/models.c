// Each built-in model, alone and in a product with a space of callbacks.
#include "check.h"

// Every case has this graph. The way over vertex 1 is [0 1], and the direct one is [2].
static posp_instance *triangle(void) { return instance_of(3, 3, IDS(0, 1, 0), IDS(1, 2, 2)); }

// The space counts the visits to vertex 1, so it prefers the direct arc.
static int32_t count_visits(void *user, const void *from, uint32_t arc, void *to) {
    (void)user;
    *(int *)to = *(const int *)from + (arc == 0);
    return 1;
}

static int32_t int_leq(void *user, const void *a, const void *b) {
    (void)user;
    return *(const int *)a <= *(const int *)b;
}

// A value as "7", "7.5", "{1 2}" or "7+-1". The next call overwrites the text.
static const char *value_text(const posp_result *result, uint32_t vertex, size_t index) {
    static char text[100];
    posp_value value = value_at(result, vertex, index, 0);
    if (value.number.kind == POSP_NUMBER_INT) CHECK((double)value.number.integer == value.number.real);
    if (value.kind == POSP_VALUE_SET) {
        uint64_t ids[4];
        size_t count;
        OK(posp_result_ids(result, vertex, index, 0, ids, COUNT(ids), &count));
        char *end = text + sprintf(text, "{");
        for (size_t at = 0; at < count; at++) end += sprintf(end, at ? " %llu" : "%llu", (unsigned long long)ids[at]);
        sprintf(end, "}");
    } else {
        sprintf(text, value.kind == POSP_VALUE_INTERVAL ? "%g+-%g" : "%g", value.number.real, value.half_width.real);
    }
    return text;
}

// The way over vertex 1 must win with the value `winner`. With the space, the direct arc joins the
// front with the value `loser`, unless this is NULL because the arc is infeasible.
static void check_model(posp_criterion *criterion, int32_t kind, const char *winner, const char *loser) {
    posp_instance *instance = triangle();
    add(instance, "model", criterion);
    int32_t found_kind;
    OK(posp_instance_criterion_kind(instance, 0, &found_kind));
    EQUAL(found_kind, kind);
    posp_options *options = options_to(2);
    for (int has_space = 0; has_space < 2; has_space++) {
        if (has_space) {
            posp_space *space;
            OK(posp_space_new(sizeof(int), _Alignof(int), count_visits, int_leq, NULL, &space));
            OK(posp_space_declare(space, POSP_INDEPENDENT | POSP_ARC_INCREASING));
            OK(posp_space_set_order(space, int_leq));
            instance = joined(instance, space);
        }
        for (int has_target = 0; has_target < 2; has_target++) {
            posp_result *result = solved(instance, &(int){0}, has_target ? options : NULL);
            EQUAL(posp_result_outcome(result), POSP_OUTCOME_COMPLETE);
            SAME_TEXT(paths_text(result, 2), has_space && loser ? "[0 1][2]" : "[0 1]");
            SAME_TEXT(value_text(result, 2, 0), winner);
            if (has_space && loser) SAME_TEXT(value_text(result, 2, 1), loser);
            for (size_t index = 0; has_space && index < count_at(result, 2); index++) {
                int weight;
                OK(posp_result_weight(result, 2, index, &weight));
                EQUAL(weight, 1 - index);
            }
            posp_result_free(result);
        }
    }
    posp_options_free(options);
    posp_instance_free(instance);
}

static void sum(void) {
    check_model(sum_of(INTS(4, 3, 9)), POSP_CRITERION_SUM, "7", "9");
    check_model(sum_of(DOUBLES(4.5, -3, 2)), POSP_CRITERION_SUM, "1.5", "2");
    posp_criterion *limited = sum_of(INTS(4, 3, 9));
    OK(posp_criterion_set_start(limited, posp_int(10)));
    OK(posp_criterion_set_max(limited, posp_int(17)));
    check_model(limited, POSP_CRITERION_SUM, "17", NULL);
}

static void integers_stay_exact_and_overflow_is_an_error(void) {
    const int64_t large = (int64_t)1 << 60;
    posp_instance *instance = triangle();
    add(instance, NULL, sum_of(INTS(large, 1, large + 2)));
    posp_result *result = solved(instance, NULL, NULL);
    EQUAL(value_at(result, 2, 0, 0).number.integer, large + 1);
    posp_result_free(result);
    posp_instance_free(instance);
    const posp_numbers huge[] = {INTS(INT64_MAX - 9, INT64_MAX - 9), DOUBLES(1e308, 1e308)};
    for (size_t index = 0; index < COUNT(huge); index++) {
        instance = instance_of(3, 2, IDS(0, 1), IDS(1, 2));
        add(instance, "huge", sum_of(huge[index]));
        FAILS(posp_solve(instance, 0, NULL, NULL, &result), POSP_ERROR_OVERFLOW, "huge");
        posp_instance_free(instance);
    }
}

static void bottleneck(void) {
    posp_criterion *width;
    OK(posp_criterion_new_bottleneck(INTS(8, 5, 4), &width));
    posp_instance *instance = triangle();
    OK(posp_instance_add_criterion(instance, NULL, width));
    posp_result *result = solved(instance, NULL, NULL);
    CHECK(value_at(result, 0, 0, 0).kind == POSP_VALUE_UNBOUNDED && value_at(result, 0, 0, 0).number.real == INFINITY);
    posp_result_free(result);
    posp_instance_free(instance);
    check_model(width, POSP_CRITERION_BOTTLENECK, "5", "4");
}

static void set(void) {
    posp_criterion *zones;
    const uint64_t ids[] = {5000000000, 70, 70, 1, 70, 5000000000};
    OK(posp_criterion_new_set((size_t[]){0, 2, 3, 6}, 3, ids, COUNT(ids), &zones));
    check_model(zones, POSP_CRITERION_SET, "{70 5000000000}", "{1 70 5000000000}");
}

static void interval(void) {
    // The direct arc has the lesser centre, but is worse at centre + half_width / 2 and at centre + half_width.
    posp_criterion *delay;
    OK(posp_criterion_new_interval(INTS(4, 3, 6), INTS(1, 0, 5), 0.5, 1, &delay));
    check_model(delay, POSP_CRITERION_INTERVAL, "7+-1", "6+-5");
}

static void arrival(void) {
    // The way over vertex 1 arrives there at 3, and waits until 5. At the start, 2, the direct arc takes 8.
    posp_criterion *clock;
    OK(posp_criterion_new_arrival(INTS(1, 3, 1), &clock));
    OK(posp_criterion_set_start(clock, posp_int(2)));
    OK(posp_criterion_add_windows(clock, IDS(1), 1, INTS(5), INTS(6)));
    OK(posp_criterion_add_profile(clock, 2, (double[]){0, 6, 4, 10}, 2));
    check_model(clock, POSP_CRITERION_ARRIVAL, "8", "10");
    OK(posp_criterion_new_arrival(INTS(1, 3, 9), &clock));
    OK(posp_criterion_add_windows(clock, IDS(2), 1, INTS(0), INTS(8)));
    check_model(clock, POSP_CRITERION_ARRIVAL, "4", NULL);
}

static void battery(void) {
    // Recuperation stops at the capacity, and an empty battery is infeasible.
    posp_criterion *charge;
    OK(posp_criterion_new_battery(INTS(-5, 3, 10), posp_int(10), &charge));
    check_model(charge, POSP_CRITERION_BATTERY, "7", NULL);
    // Arc 0 charges from 4 for 1.5, at 2 for each unit of time.
    OK(posp_criterion_new_battery(INTS(0, 3, 2), posp_double(10), &charge));
    OK(posp_criterion_set_start(charge, posp_int(4)));
    OK(posp_criterion_add_charger(charge, 0, (double[]){0, 0, 5, 10}, 2, 1.5));
    check_model(charge, POSP_CRITERION_BATTERY, "4", "2");
}

static void replenish(void) {
    posp_criterion *load;
    OK(posp_criterion_new_replenish(INTS(6, 2, 5), posp_int(9), IDS(1), 1, &load));
    check_model(load, POSP_CRITERION_REPLENISH, "2", "5");
    OK(posp_criterion_new_replenish(INTS(6, 2, 9), posp_int(9), NULL, 0, &load));
    check_model(load, POSP_CRITERION_REPLENISH, "8", NULL);
}

static void best(void) {
    posp_criterion *sight;
    OK(posp_criterion_new_best(INTS(3, 9, 1), &sight));
    check_model(sight, POSP_CRITERION_BEST, "9", "3");
}

static void table(void) {
    // The order is 0 < 1 < 2, and paths start at 1.
    const uint32_t direct[] = {2, POSP_NO_ELEMENT};
    for (size_t index = 0; index < COUNT(direct); index++) {
        posp_criterion *grade;
        const uint32_t maps[] = {0, 0, 2, 0, 1, 2, 2, direct[index], direct[index]};
        OK(posp_criterion_new_table(3, IDS(0, 1, 1, 2), 2, maps, COUNT(maps), &grade));
        OK(posp_criterion_set_start(grade, posp_int(1)));
        check_model(grade, POSP_CRITERION_TABLE, "0", index ? NULL : "2");
    }
}

static void an_instance_tells_what_it_holds(void) {
    posp_instance *instance = triangle(), *copy;
    add(instance, "minutes", sum_of(INTS(4, 3, 9)));
    const char *name;
    OK(posp_instance_criterion_name(instance, 0, &name));
    OK(posp_instance_clone(instance, &copy));
    add(instance, "péage", sum_of(INTS(2, 1, 0)));
    SAME_TEXT(name, "minutes");
    size_t number;
    OK(posp_instance_criterion_count(instance, &number)), EQUAL(number, 2);
    OK(posp_instance_criterion_count(copy, &number)), EQUAL(number, 1);
    OK(posp_instance_find_criterion(instance, "péage", &number)), EQUAL(number, 1);
    OK(posp_instance_find_criterion(instance, "0", &number)), EQUAL(number, 0);
    FINDS(instance, NULL, NULL, 2, "[0 1][2]");
    FINDS(copy, NULL, NULL, 2, "[0 1]");

    posp_graph *graph;
    OK(posp_instance_graph(copy, &graph));
    posp_instance_free(instance);
    posp_instance_free(copy);
    uint32_t count;
    const uint32_t *tails, *heads;
    OK(posp_graph_vertex_count(graph, &count)), EQUAL(count, 3);
    OK(posp_graph_arc_count(graph, &count)), EQUAL(count, 3);
    OK(posp_graph_ends(graph, &tails, &heads));
    CHECK(!memcmp(tails, IDS(0, 1, 0), 12) && !memcmp(heads, IDS(1, 2, 2), 12));
    posp_graph_free(graph);
}

// As decimals 1.1 + 2.2 meets a limit of 3.3. As binary floats it is 3.3000000000000003.
static void decimals_are_exact_unless_binary_floats_are_asked_for(void) {
    posp_criterion *price = sum_of(DOUBLES(1.1, 2.2, 9));
    OK(posp_criterion_set_max(price, posp_double(3.3)));
    for (int round = 0; round < 3; round++) {
        if (round > 0) OK(posp_criterion_set_binary_floats(price, round == 1));
        posp_instance *instance = triangle();
        OK(posp_instance_add_criterion(instance, "price", price));
        posp_result *result = solved(instance, NULL, NULL);
        SAME_TEXT(paths_text(result, 2), round == 1 ? "" : "[0 1]");
        if (round != 1) {
            posp_number number = value_at(result, 2, 0, 0).number;
            CHECK(number.kind == POSP_NUMBER_DOUBLE && number.real == 3.3);
        }
        posp_result_free(result);
        posp_instance_free(instance);
    }
    posp_criterion_free(price);
}

int main(void) {
    RUN(sum);
    RUN(integers_stay_exact_and_overflow_is_an_error);
    RUN(decimals_are_exact_unless_binary_floats_are_asked_for);
    RUN(bottleneck);
    RUN(set);
    RUN(interval);
    RUN(arrival);
    RUN(battery);
    RUN(replenish);
    RUN(best);
    RUN(table);
    RUN(an_instance_tells_what_it_holds);
}
