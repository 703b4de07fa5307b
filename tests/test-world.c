/* Open boundaries, the upwind scheme, correlated noise and the smoother. */
#include "care.h"
#include "density.h"
#include "noise.h"
#include "smooth.h"
#include "store.h"
#include "support.h"
#include "world.h"
#include <stdlib.h>

enum { N = 20 };

static Model channel(double c, Scheme *scheme) {
  Model m = wavy_ring(N);
  m.grid.open = true;
  m.wave = (Wave){.c = {.value = c}};
  m.dt = 1;
  m.scheme = scheme;
  return m;
}

TEST(upwind_takes_from_upstream_whichever_way_that_is) {
  const double spike[N] = {[5] = 1};
  for (int sign = -1; sign <= 1; sign += 2) {
    const Model m = channel(0.3 * sign, upwind_scheme);
    Filter *f = start(&m, paper_rules(MODEL), spike);
    ok(filter_step(f, NULL, 0));
    near(filter_mean(f)[5], 0.7, 1e-15);
    near(filter_mean(f)[5 + sign], 0.3, 1e-15);
    near(filter_mean(f)[5 - sign], 0, 0);
    filter_free(f);
  }
}

TEST(a_pulse_and_its_data_leave_an_open_grid_for_good) {
  const double spike[N] = {[10] = 1};
  const Datum d = datum_new(0, 10, 1, 0.01);
  for (int k = 0; k < 4; k++) {
    const Model m =
        channel(k % 2 ? 1 : -1, k / 2 ? upwind_scheme : centred_scheme);
    Filter *f = start(&m, paper_rules(DLF), spike);
    size_t K = 0;
    ok(filter_analyse(f, &d, 1));
    for (int n = 0; n < 12; n++) {
      ok(filter_step(f, NULL, 0));
    }
    filter_readings(f, &K);
    assert_int_equal(K, 0);
    for (size_t l = 0; l < N; l++) {
      near(filter_mean(f)[l], 0, 0);
    }
    filter_free(f);
  }
}

TEST(the_inflow_is_a_random_walk_with_its_own_noise) {
  const double zero[N] = {0};
  for (int k = 0; k < 2; k++) {
    const Model m = channel(k ? 0.5 : -0.5, upwind_scheme);
    const Rules rules = paper_rules(MODEL);
    Ledger ledger = {.budget = 1e6};
    Filter *f =
        filter_new(&m, &rules, zero, store_new(&m, 2, AUTOMATIC, &ledger));
    for (int n = 0; n < 3; n++) {
      ok(filter_step(f, NULL, 0));
    }
    near(filter_variance(f)[k ? 0 : N - 1], 0.7 + 3 * (0.3 + 4), 1e-13);
    assert_true(filter_variance(f)[k ? N - 1 : 0] < 1.6);
    filter_free(f);
  }
}

TEST(gaspari_cohn_has_its_known_values) {
  near(gaspari_cohn(0), 1, 0);
  near(gaspari_cohn(0.5), 263.0 / 384, 1e-15);
  near(gaspari_cohn(1 + 1e-15), 5.0 / 24, 1e-14);
  near(gaspari_cohn(1.5), 19.0 / 1152, 1e-15);
  near(gaspari_cohn(2), 0, 0);
}

TEST(a_correlation_of_any_length_is_valid_on_a_ring) {
  for (int k = 0; k < 40; k++) {
    Model m = wavy_ring(N + k % 2);
    double *rho = correlation_table(&m.grid, 0.3 * pow(1.2, k), &m.P0.reach);
    m.P0.rho = rho;
    Filter *f = start(&m, paper_rules(KF), NULL);
    assert_valid(f, m.grid.N);
    near(filter_variance(f)[3], 0.7, 0);
    filter_free(f);
    free(rho);
  }
}

TEST(drawn_noise_has_the_stated_correlation) {
  for (int open = 0; open < 2; open++) {
    const Grid g = {N, 0, 1, open};
    const Noise *noise = noise_new(&g, 4);
    gsl_rng *stream = stream_new(1, FORCING);
    double z[N], sum[N] = {0};
    for (int k = 0; k < 20000; k++) {
      noise_draw(noise, stream, z);
      for (size_t l = 0; l < N; l++) {
        sum[l] += z[0] * z[l] / 20000;
      }
    }
    for (size_t l = 0; l < N; l++) {
      near(sum[l], gaspari_cohn((double)grid_distance(&g, 0, l) / 4), 0.04);
    }
    gsl_rng_free(stream);
    care_unwind(0);
  }
}

enum { SMALL = 5, STEPS = 4, UNKNOWNS = SMALL * (STEPS + 1) };
static const double first[SMALL] = {1, -2, 0.5, 3, 0};
static const Reading seen[] = {
    {2, 0, 1, 0.4}, {1, 0.3, 0.4, 0.2}, {4, 0.25, -1, 0.5}};
static const Batch batches[] = {
    {0, 1, seen}, {2, 1, seen + 1}, {4, 1, seen + 2}};

static double posterior(const double *V, void *model) {
  return log_posterior(model, first, STEPS, batches, 3, V);
}

/* The speed varies in time, so a slip in the index of L would show. */
TEST(the_smoother_finds_the_top_of_the_whole_posterior) {
  Model m = wavy_ring(SMALL);
  double peak[UNKNOWNS], spread[UNKNOWNS][UNKNOWNS];
  summit(posterior, &m, UNKNOWNS, peak, spread[0]);
  const Memory memory =
      smooth_memory(SMALL, STEPS, grab((size_t)smooth_bytes(SMALL, STEPS), 1));
  Filter *f = start(&m, paper_rules(KF), first);
  for (size_t n = 0; n <= STEPS; n++) {
    const Reading *r = &seen[n / 2];
    const Datum d = datum_new(0, (double)r->node + r->b, r->value, r->variance);
    ok(n ? filter_forecast(f, NULL) : OK);
    ok(filter_analyse(f, &d, n % 2 == 0));
    smooth_record(&memory, n, f);
  }
  ok(smooth_back(&memory, &m, 0));
  for (size_t k = 0; k < UNKNOWNS; k++) {
    near(memory.V[k], peak[k], 1e-11);
    near(memory.variance[k], spread[k][k], 1e-11);
  }
  filter_free(f);
  care_unwind(0);
}

TEST(a_long_run_keeps_the_covariance_valid) {
  Model m = wavy_ring(12);
  m.Q.variance = 1e-8;
  Filter *f = start(&m, (Rules){DLF, LINEAR, 8, true}, NULL);
  reseed(1);
  for (size_t n = 1; n <= 50000; n++) {
    const Datum d = datum_new(model_time(&m, n), uniform(0, 12), normal(),
                              n % 3 ? 1e-6 : 0);
    ok(filter_step(f, &d, 1));
  }
  assert_valid(f, 12);
  assert_true(trace(f) > 0);
  filter_free(f);
}

MAIN(T(upwind_takes_from_upstream_whichever_way_that_is),
     T(a_pulse_and_its_data_leave_an_open_grid_for_good),
     T(the_inflow_is_a_random_walk_with_its_own_noise),
     T(gaspari_cohn_has_its_known_values),
     T(a_correlation_of_any_length_is_valid_on_a_ring),
     T(drawn_noise_has_the_stated_correlation),
     T(the_smoother_finds_the_top_of_the_whole_posterior),
     T(a_long_run_keeps_the_covariance_valid))
