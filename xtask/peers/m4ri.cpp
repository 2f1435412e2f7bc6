// m4ri PRIMES FILE: solves a·x = b as a linear system. The two bits above the primes hold the level.
#include <fstream>
#include <m4ri/m4ri.h>

#include "masks.hpp"

int main(int, char **arguments) {
    const int primes = std::stoi(arguments[1]), size = 4 << primes;
    std::ifstream input(arguments[2]);
    const auto a = read_masks(input), b = read_masks(input);
    mzd_t *matrix = mzd_init(size, size), *side = mzd_init(size, 1);
    for (const uint64_t term : a) {
        // Two even cycles multiply to 0.
        const int columns = term >> primes == 0 ? size : 1 << primes;
        for (int column = 0; column < columns; column++) {
            mzd_xor_bits(matrix, static_cast<int>(term) | column, column, 1, 1);
        }
    }
    for (const uint64_t term : b) {
        mzd_write_bit(side, static_cast<int>(term), 0, 1);
    }
    int status = 0;
    print_seconds([&] { status = mzd_solve_left(matrix, side, 0, 1); });
    for (int row = 0; row < size; row++) {
        if (mzd_read_bit(side, row, 0) != 0) {
            std::cout << row << ' ';
        }
    }
    mzd_free(matrix);
    mzd_free(side);
    return status;
}
