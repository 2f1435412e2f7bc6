// What the two drivers share: lines of masks in, and a time out.
#pragma once

#include <chrono>
#include <cstdint>
#include <iostream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

inline std::vector<uint64_t> read_masks(std::istream &input) {
    std::string line;
    std::getline(input, line);
    std::istringstream numbers(line);
    return {std::istream_iterator<uint64_t>(numbers), std::istream_iterator<uint64_t>()};
}

template <typename Work> void print_seconds(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << '\n';
}
