// brial VARIABLES FILE: multiplies two Boolean polynomials, each a line of masks.
#include <fstream>
#include <numeric>
#include <polybori/polybori.h>

#include "masks.hpp"

using polybori::BooleMonomial;
using polybori::BoolePolynomial;
using polybori::BoolePolyRing;

// Adding by halves keeps the input from taking quadratic time.
static BoolePolynomial sum(const BoolePolyRing &ring, const uint64_t *masks, size_t count) {
    if (count > 1) {
        return sum(ring, masks, count / 2) + sum(ring, masks + count / 2, count - count / 2);
    }
    BooleMonomial monomial(ring);
    for (unsigned i = 0; i < ring.nVariables(); i++) {
        if ((*masks >> i & 1) != 0) {
            monomial *= polybori::BooleVariable(i, ring);
        }
    }
    return monomial;
}

int main(int, char **arguments) {
    const BoolePolyRing ring(std::stoi(arguments[1]));
    std::ifstream input(arguments[2]);
    const auto left = read_masks(input), right = read_masks(input);
    const auto a = sum(ring, left.data(), left.size()), b = sum(ring, right.data(), right.size());
    BoolePolynomial product(ring);
    print_seconds([&] { product = a * b; });
    for (auto term = product.expBegin(); term != product.expEnd(); ++term) {
        const auto with = [](uint64_t mask, int i) { return mask | uint64_t{1} << i; };
        const auto variables = *term;
        std::cout << std::accumulate(variables.begin(), variables.end(), uint64_t{0}, with) << ' ';
    }
}
