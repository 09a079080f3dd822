// Batches, and threads of the host's that share handles, give the answers of one query at a time.
#include "jobs.h"

#include <pthread.h>

enum { QUERIES = 12, THREADS = 4 };
static const uint32_t SOURCES[QUERIES] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 0, 8};
static const uint32_t TARGETS[QUERIES] = {8, 7, 6, 5, 4, 3, 2, 1, 0, POSP_ALL_VERTICES, 8, POSP_ALL_VERTICES};

static pthread_t main_thread;
static void check_on_main_thread(void) { CHECK(pthread_equal(pthread_self(), main_thread)); }

static void a_batch_equals_its_queries_one_by_one(void) {
    Network network = grid(3, 3, 9, 1);
    Trips trips = {.network = &network, .features = SETTING | KEY | DROP | OVERALIGNED};
    for (int has_space = 0; has_space < 2; has_space++) {
        posp_instance *instance = has_space ? trip_instance(&trips, 0) : sums_on(&network, 3);
        const size_t thread_counts[] = {0, 1, 3, SIZE_MAX};
        for (size_t round = 0; round < COUNT(thread_counts); round++) {
            // The options' target holds only where there is no list of targets.
            posp_options *shared = options_to(4);
            posp_result *results[QUERIES], *alone;
            const uint32_t *targets = round ? TARGETS : NULL;
            OK(posp_solve_batch(instance, SOURCES, targets, QUERIES, &NO_TRIP, shared, thread_counts[round], results));
            posp_options_free(shared);
            for (size_t query = 0; query < QUERIES; query++) {
                uint32_t source, target;
                OK(posp_result_source(results[query], &source)), EQUAL(source, SOURCES[query]);
                OK(posp_result_target(results[query], &target)), EQUAL(target, targets ? targets[query] : 4);
                posp_options *options = options_to(target);
                OK(posp_solve(instance, source, &NO_TRIP, options, &alone));
                EQUAL(digest_of(results[query], has_space), digest_of(alone, has_space));
                posp_options_free(options);
                posp_result_free(results[query]);
                posp_result_free(alone);
            }
        }
        posp_instance_free(instance);
    }
    EQUAL(trips.dropped, trips.made);
    free_network(&network);
}

typedef struct {
    size_t delivered, last;
    int32_t last_reply;
} Inbox;

// Query 2 has a source out of range.
static int32_t receive(void *user, size_t index, int32_t status, posp_result *result) {
    Inbox *inbox = user;
    check_on_main_thread();
    EQUAL(index, inbox->delivered++);
    if (index == 2) INVALID(status, "source 9"), CHECK(!result);
    if (index != 2) OK(status), EQUAL(posp_result_outcome(result), POSP_OUTCOME_COMPLETE);
    posp_result_free(result);
    return index == inbox->last ? inbox->last_reply : 1;
}

static int32_t reply_as_told(void *user, const posp_stats *stats) {
    check_on_main_thread();
    CHECK(stats->seconds >= 0);
    return *(int32_t *)user;
}

static void answers_and_errors_are_delivered_in_order(void) {
    Network network = grid(3, 3, 9, 1);
    Trips trips = {.network = &network, .features = DROP};
    posp_instance *instance = trip_instance(&trips, 0);
    const uint32_t sources[QUERIES] = {0, 1, 9, 3};
    posp_options *options = options_to(8);
    for (size_t round = 0; round < 4; round++) {
        size_t threads = round % 2 ? THREADS : 1;
        OK(posp_options_set_progress(options, round / 2 ? reply_as_told : NULL, &(int32_t){1}));
        for (int32_t reply = -1; reply <= 1; reply++) {
            Inbox inbox = {.last = 4, .last_reply = reply};
            int32_t status =
                posp_solve_each(instance, sources, NULL, QUERIES, &NO_TRIP, options, threads, receive, &inbox);
            reply < 0 ? FAILS(status, POSP_ERROR_CALLBACK, "deliver") : OK(status);
            EQUAL(inbox.delivered, reply == 1 ? QUERIES : 5);
        }
        posp_result *results[QUERIES] = {NULL};
        INVALID(posp_solve_batch(instance, sources, NULL, QUERIES, &NO_TRIP, options, threads, results), "query 2: ");
        CHECK(!results[0]);
        EQUAL(trips.dropped, trips.made);
    }
    posp_options_free(options);
    posp_instance_free(instance);
    free_network(&network);
}

static int32_t fail_once(Trips *trips, int32_t honest) { return --*(atomic_long *)trips->meddler ? honest : -3; }

static void a_callback_may_fail_on_any_thread(void) {
    Network network = grid(3, 3, 9, 1);
    atomic_long calls_left;
    Trips trips = {.network = &network, .features = SETTING | DROP, .meddle = fail_once, .meddler = &calls_left};
    posp_instance *instance = trip_instance(&trips, 0);
    for (long failing = 1; failing < 1000; failing += sized(37, 333)) {
        posp_result *results[QUERIES];
        calls_left = failing;
        FAILS(posp_solve_batch(instance, SOURCES, NULL, QUERIES, &NO_TRIP, NULL, THREADS, results), POSP_ERROR_CALLBACK,
              "returned -3");
        EQUAL(trips.dropped, trips.made);
    }
    posp_instance_free(instance);
    free_network(&network);
}

static void progress_stops_a_whole_batch(void) {
    Network network = endless();
    posp_instance *instance = sums_on(&network, 2);
    posp_options *options = options_to(last_vertex(&network));
    for (size_t threads = 1; threads <= THREADS; threads += THREADS - 1) {
        posp_result *results[QUERIES];
        OK(posp_options_set_progress(options, reply_as_told, &(int32_t){0}));
        OK(posp_solve_batch(instance, SOURCES, NULL, QUERIES, NULL, options, threads, results));
        for (size_t query = 0; query < QUERIES; query++) {
            EQUAL(posp_result_outcome(results[query]), POSP_OUTCOME_CANCELLED);
            posp_result_free(results[query]);
        }
        OK(posp_options_set_progress(options, reply_as_told, &(int32_t){-1}));
        FAILS(posp_solve_batch(instance, SOURCES, NULL, QUERIES, NULL, options, threads, results), POSP_ERROR_CALLBACK,
              "progress");
    }
    posp_options_free(options);
    posp_instance_free(instance);
    free_network(&network);
}

typedef struct {
    Task task;
    // Nobody has read this result before the threads do, so they race to build its indexes.
    posp_result *unread;
    uint64_t expected;
    pthread_barrier_t start;
} Shared;

// Once this is done, no query's paths depend on those before it. Threads that call it at once share the work.
static void prepare(const Task *task) {
    posp_preparation done;
    OK(posp_prepare(task->instance, task->options, 1, &done)), EQUAL(done.outcome, POSP_OUTCOME_COMPLETE);
}

static void *solve_and_read(void *user) {
    Shared *shared = user;
    bool has_space = shared->task.job->flags & SPACE;
    pthread_barrier_wait(&shared->start);
    SAME_TEXT(posp_last_error(), "");
    prepare(&shared->task);
    for (uint32_t round = 0; round < sized(3, 1); round++) {
        posp_result *result = solved(shared->task.instance, &NO_TRIP, shared->task.options);
        EQUAL(digest_of(result, has_space), shared->expected);
        posp_result_free(result);
        EQUAL(digest_of(shared->unread, has_space), shared->expected);
        INVALID(posp_result_outcome(NULL), "`result` is NULL");
    }
    return NULL;
}

static void threads_share_an_instance_its_options_and_a_result(void) {
    FOR_EACH_JOB(job) {
        if (job->flags & AUDIT) continue;
        Network network = network_for(job, sized(200, 12), 2);
        Task alone;
        Shared shared;
        begin(&alone, job, &network), begin(&shared.task, job, &network);
        prepare(&alone);
        EQUAL(work(&alone), POSP_OUTCOME_COMPLETE);
        shared.expected = digest_of(alone.result, job->flags & SPACE);
        shared.unread = solved(alone.instance, &NO_TRIP, alone.options);
        // Some hosts have little stack: this is what a thread gets from musl.
        pthread_t threads[THREADS];
        pthread_attr_t small_stack;
        OK(pthread_attr_init(&small_stack)), OK(pthread_attr_setstacksize(&small_stack, 128 << 10));
        OK(pthread_barrier_init(&shared.start, NULL, THREADS));
        for (int index = 0; index < THREADS; index++)
            OK(pthread_create(&threads[index], &small_stack, solve_and_read, &shared));
        for (int index = 0; index < THREADS; index++) OK(pthread_join(threads[index], NULL));
        posp_result_free(shared.unread);
        end(&alone), end(&shared.task);
        free_network(&network);
    }
}

int main(void) {
    main_thread = pthread_self();
    RUN(a_batch_equals_its_queries_one_by_one);
    RUN(answers_and_errors_are_delivered_in_order);
    RUN(a_callback_may_fail_on_any_thread);
    RUN(progress_stops_a_whole_batch);
    RUN(threads_share_an_instance_its_options_and_a_result);
}
