// Instances are saved with their turns, metadata and contraction, and opened again.
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "support.hpp"

namespace {

struct IndexFile {
    ~IndexFile() { std::filesystem::remove(path); }
    std::filesystem::path path = std::filesystem::temp_directory_path() / ("posp-layer-" + std::to_string(getpid()));
};

}  // namespace

TEST_CASE("an opened index has the criteria and the metadata, and takes a space") {
    const IndexFile file;
    const Network network(2);
    const std::string bytes("names\0\xff", 7);
    CHECK(network.instance().metadata().empty());
    network.instance().with_space(network.space()).with_metadata(bytes).save(file.path);

    const posp::Instance<> opened = posp::Instance<>::open(file.path);
    CHECK(opened.metadata() == bytes);
    CHECK(opened.without_arcs({0}).metadata() == bytes);
    CHECK(opened.with_metadata({}).metadata().empty());
    CHECK(opened.find_criterion("second") == 1);
    for (std::uint32_t target = 0; target < Network::size; ++target) {
        const auto front = posp::solve(opened.with_space(network.space()), 0, Options().target(target)).front(target);
        CHECK(sums(front) == listed(network.front(0, target)));
        CHECK(weights(front) == network.front(0, target));
    }
}

TEST_CASE("an index keeps the turns and the contraction") {
    const IndexFile file;
    posp::Instance chain(ladder(200));
    std::vector<int> minutes;
    for (int arc = 0; arc < 400; ++arc) minutes.push_back(1 + arc % 2);
    chain.add(Criterion::sum(minutes));
    const auto turning = chain.with_turns({posp::Turn(0, 2).forbidden()});
    posp::prepare(turning);
    turning.save(file.path);

    const auto result = posp::solve(posp::Instance<>::open(file.path), 0, Options().target(200));
    CHECK(result.front(200)[0].value(0).number == 201);
    // Without shortcuts, each of the path's vertices needs a label.
    CHECK(result.stats().labels < 100);
}

TEST_CASE("a file that is missing or no index is refused") {
    const IndexFile file;
    CHECK_REFUSED(posp::Instance<>::open(file.path), posp::IoError, file.path.c_str());
    CHECK_THROWS_AS(posp::Instance<>::open(file.path), posp::ErrorDetails);
    CHECK_THROWS_AS(timed_triangle().save(file.path / "roads.posp"), posp::IoError);
    CHECK_REFUSED(timed_triangle().save(file.path.string() + '\0'), std::invalid_argument, "NUL");
    std::ofstream(file.path) << "These are not the bytes of an index file.";
    CHECK_THROWS_AS(posp::Instance<>::open(file.path), std::invalid_argument);
    timed_triangle().save(file.path);
    std::filesystem::resize_file(file.path, std::filesystem::file_size(file.path) - 1);
    CHECK_THROWS_AS(posp::Instance<>::open(file.path), std::invalid_argument);
}
