// An exception has the ids that it is about as data, and is still of its standard type.
#include "support.hpp"

namespace {

/// The message of what the action throws, with each mention as "<role text>".
template <class Standard, class Action>
std::string marked(std::int32_t status, Action action) {
    try {
        action();
    } catch (const posp::ErrorDetails& error) {
        CHECK(error.status() == status);
        try {
            throw;
        } catch (const Standard& standard) {
            CHECK(error.message() == standard.what());
        }
        std::string text = error.message();
        for (auto mention = error.mentions().rbegin(); mention != error.mentions().rend(); ++mention) {
            const bool is_name = mention->role == posp::Role::Option || mention->role == posp::Role::Argument;
            if (!is_name) CHECK(text.substr(mention->start, mention->length) == std::to_string(mention->id));
            text.insert(mention->start + mention->length, ">");
            text.insert(mention->start, "<" + std::string(posp::name(mention->role)) + " ");
        }
        return text;
    }
    return "nothing was thrown";
}

}  // namespace

TEST_CASE("an exception tells its ids, and a name is none") {
    posp::Instance costly(posp::Graph(3, {0, 1}, {1, 2}));
    costly.add("arc 3", posp::Criterion::sum({std::int64_t{INT64_MAX - 9}, std::int64_t{100}}));
    CHECK(marked<std::overflow_error>(POSP_ERROR_OVERFLOW, [&] { posp::solve(costly, 0); }) ==
          "criterion <criterion 0> (\"arc 3\"): the sum overflows along arc <arc 1>");
    CHECK(marked<std::invalid_argument>(POSP_ERROR_INVALID, [&] { posp::solve_batch(costly, {{1}, {7}}, {}, 2); }) ==
          "query <query 1>: <argument source> <vertex 7> is out of range: there are 3 vertices");

    posp::Instance falling(posp::Graph(2, {0, 1}, {1, 0}));
    falling.add(posp::Criterion::sum({1, -2}));
    const auto by_mda = [&] { posp::solve(falling, 0, posp::Options().algorithm(posp::Algorithm::Mda)); };
    CHECK(marked<posp::Unjustified>(POSP_ERROR_UNJUSTIFIED, by_mda).find("<criterion 0>") != std::string::npos);
}
