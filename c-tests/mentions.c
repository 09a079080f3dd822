// Errors and other texts have the ids that they name as data.
#include "check.h"

// The text with each mention as "<role text>". The next call overwrites it.
static const char *marked(const char *text, const posp_mention *mentions, size_t count) {
    static char out[8000];
    char *end = out;
    size_t done = 0;
    for (const posp_mention *mention = mentions; mention < mentions + count; mention++) {
        CHECK(done <= mention->start && mention->start + mention->length <= strlen(text));
        bool is_name = mention->role == POSP_ROLE_OPTION || mention->role == POSP_ROLE_ARGUMENT;
        EQUAL(mention->id, is_name ? 0 : strtoull(text + mention->start, NULL, 10));
        end += sprintf(end, "%.*s<%s %.*s>", (int)(mention->start - done), text + done, posp_role_name(mention->role),
                       (int)mention->length, text + mention->start);
        done = mention->start + mention->length;
    }
    strcpy(end, text + done);
    return out;
}

static const char *last_error(void) {
    return marked(posp_last_error(), posp_last_error_mentions(), posp_last_error_mention_count());
}

#define REFUSED(call, expected) (CHECK((call) < 0), CHECK(!strcmp(last_error(), expected)))

static void each_error_replaces_the_last(void) {
    CHECK(posp_last_error_mentions() && posp_last_error_mention_count() == 0);
    posp_graph *graph;
    REFUSED(posp_graph_new(2, 2, IDS(0, 1), IDS(1, 7), &graph),
            "arc <arc 1>: its head is <vertex 7>, but there are 2 vertices");
    REFUSED(posp_graph_new(2, 2, IDS(0, 1), IDS(1, 0), NULL), "`<argument out>` is NULL");
    posp_options *options = options_to(0);
    REFUSED(posp_options_set_time_limit(options, -1), "the <option time limit> is -1 seconds, but must be 0 or more");
    posp_options_free(options);
    CHECK(posp_graph_new(UINT32_MAX, 0, NULL, NULL, &graph) < 0 && posp_last_error_mention_count() == 0);
    SAME_TEXT(posp_role_name(POSP_ROLE_NEEDED_LENGTH), "needed_length");
    SAME_TEXT(posp_role_name(-1), "");
}

static void a_name_is_never_taken_for_an_id(void) {
    posp_instance *instance = instance_of(3, 2, IDS(0, 1), IDS(1, 2));
    posp_result *result;
    add(instance, "Straße, arc 3", sum_of(INTS(INT64_MAX - 9, 100)));
    REFUSED(posp_solve(instance, 0, NULL, NULL, &result),
            "criterion <criterion 0> (\"Straße, arc 3\"): the sum overflows along arc <arc 1>");
    posp_instance_free(instance);
}

static void a_message_that_is_cut_short_loses_the_mentions_past_its_end(void) {
    posp_instance *instance = instance_of(2, 1, IDS(0), IDS(1));
    for (int criterion = 0; criterion < 300; criterion++) add(instance, NULL, sum_of(INTS(1)));
    posp_options *options = options_to(1);
    posp_result *result;
    OK(posp_options_set_best(options, 300));
    INVALID(posp_solve(instance, 0, NULL, options, &result), "there is no criterion 300");
    CHECK(posp_last_error_mention_count() > 100 && posp_last_error_mention_count() < 300);
    const char *tail = strrchr(last_error(), '>');
    CHECK(strlen(tail) <= strlen(">, criterion 14"));
    posp_options_free(options);
    posp_instance_free(instance);
}

static int32_t expect_own_source(void *user, size_t index, int32_t status, posp_result *result) {
    CHECK(status == POSP_ERROR_INVALID && !result && posp_last_error_mention_count() == 2);
    EQUAL(posp_last_error_mentions()[1].id, 10 + index);
    ++*(size_t *)user;
    return 1;
}

static void mentions_cross_threads(void) {
    posp_instance *instance = instance_of(2, 1, IDS(0), IDS(1));
    add(instance, NULL, sum_of(INTS(1)));
    uint32_t sources[100];
    size_t delivered = 0;
    for (uint32_t index = 0; index < COUNT(sources); index++) sources[index] = 10 + index;
    OK(posp_solve_each(instance, sources, NULL, COUNT(sources), NULL, NULL, 4, expect_own_source, &delivered));
    EQUAL(delivered, COUNT(sources));
    posp_instance_free(instance);
}

static void reasons_advice_and_audits(void) {
    posp_instance *instance = instance_of(2, 2, IDS(0, 1), IDS(1, 0));
    add(instance, "arc 5", sum_of(INTS(1, -2)));
    posp_result *result = solved(instance, NULL, NULL);
    posp_mention mentions[100];
    size_t count;
    const char *text;
    OK(posp_result_reason(result, &text)), OK(posp_result_reason_mentions(result, mentions, COUNT(mentions), &count));
    CHECK(count == 1 && strstr(marked(text, mentions, count), "criterion <criterion 0> (\"arc 5\") falls"));
    REFUSED(posp_result_reason_mentions(result, mentions, 0, &count),
            "the <argument capacity> is <length 0>, but <needed_length 1> is needed");

    posp_advice *advice;
    OK(posp_result_advice(result, &advice));
    OK(posp_advice_text(advice, &text)), OK(posp_advice_text_mentions(advice, mentions, COUNT(mentions), &count));
    CHECK(strstr(marked(text, mentions, count), "improve criterion <criterion 0> (\"arc 5\")"));

    posp_options *options = options_to(POSP_ALL_VERTICES);
    posp_audit *audit;
    OK(posp_options_set_max_audit_states(options, 20)), OK(posp_audit_new(instance, 0, NULL, options, &audit));
    OK(posp_audit_text(audit, &text)), OK(posp_audit_text_mentions(audit, mentions, COUNT(mentions), &count));
    CHECK(strstr(marked(text, mentions, count), "arcs [<arc 0>, <arc 1>]"));
    posp_audit_free(audit);
    posp_options_free(options);
    posp_advice_free(advice);
    posp_result_free(result);
    posp_instance_free(instance);
}

int main(void) {
    RUN(each_error_replaces_the_last);
    RUN(a_name_is_never_taken_for_an_id);
    RUN(a_message_that_is_cut_short_loses_the_mentions_past_its_end);
    RUN(mentions_cross_threads);
    RUN(reasons_advice_and_audits);
}
