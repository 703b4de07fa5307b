/* The public interface. */
#include "dlf.h"
#include "support.h"
#include <string.h>

enum { N = 6 };
#define is(status, call) assert_int_equal(call, status)

static dlf_filter *tiny(int method) {
  const double option[][2] = {{DLF_LENGTH, 6},
                              {DLF_NODES, N},
                              {DLF_STEP, 1},
                              {DLF_SPEED, 0.6},
                              {DLF_FORCING, 0.1},
                              {DLF_FORCING_NOISE, 0.1},
                              {DLF_MODEL_VARIANCE, 0.5},
                              {DLF_INITIAL_VARIANCE, 1},
                              {DLF_PROJECTION, DLF_FLOOR},
                              {DLF_METHOD, method}};
  dlf_filter *f = dlf_new();
  for (size_t k = 0; k < sizeof option / sizeof *option; k++) {
    is(DLF_OK, dlf_set(f, (dlf_option)option[k][0], option[k][1]));
  }
  return f;
}

static double constant(double x, double t, void *value) {
  return *(double *)value;
}

TEST(two_filters_at_once_give_the_known_answers) {
  dlf_filter *f[] = {tiny(DLF_METHOD_KF), tiny(DLF_METHOD_DLF)};
  const double want[][2] = {{1.14937421878869, 1.33597391254395},
                            {1.19447685179904, 1.17810673367988}};
  double speed = 0.6, t = 0, mean[N], variance[N];
  is(DLF_OK, dlf_set_field(f[1], DLF_SPEED, constant, &speed));
  for (int k = 0; k < 2; k++) {
    is(DLF_OK, dlf_start(f[k], NULL));
    is(DLF_OK, dlf_observe(f[k], 99, 3, 7, 0.25)); /* waits, unused */
    is(DLF_OK, dlf_observe(f[k], 1, 1, 2, 0.25));
    is(DLF_OK, dlf_observe(f[k], 1, 5, -1, 0.25));
  }
  for (int n = 0; n < 8; n++) {
    is(DLF_OK, dlf_step(f[n % 2], NULL));
  }
  for (int k = 0; k < 2; k++) {
    is(DLF_OK, dlf_estimate(f[k], &t, mean, variance));
    near(t, 4, 0);
    near(mean[4], want[k][0], 1e-12);
    near(variance[4], want[k][1], 1e-12);
    dlf_free(f[k]);
  }
}

TEST(an_observation_at_the_start_updates_the_initial_state) {
  dlf_filter *f = tiny(DLF_METHOD_DLF);
  double mean[N];
  is(DLF_OK, dlf_start(f, NULL));
  is(DLF_OK, dlf_estimate(f, NULL, mean, NULL));
  is(DLF_OK, dlf_observe(f, 0, 2, 4, 1));
  is(DLF_OK, dlf_estimate(f, NULL, mean, NULL));
  near(mean[2], 2, 1e-15);
  is(DLF_OUTSIDE, dlf_observe(f, 0, 3, 4, 1));
  dlf_free(f);
}

TEST(the_users_own_forecast_replaces_ours) {
  dlf_filter *f = tiny(DLF_METHOD_KF);
  double mean[N] = {1, 2, 3, 4, 5, 6};
  is(DLF_OK, dlf_start(f, NULL));
  is(DLF_OK, dlf_observe(f, 1, 1, 3, 1.18));
  is(DLF_OK, dlf_step(f, mean));
  is(DLF_OK, dlf_estimate(f, NULL, mean, NULL));
  near(mean[1], 2.5, 1e-14);
  near(mean[2], 3, 0);
  dlf_free(f);
}

TEST(a_bad_call_is_explained_and_changes_nothing) {
  dlf_filter *f = dlf_new();
  is(DLF_INVALID, dlf_set(f, DLF_NODES, 2.5));
  assert_non_null(strstr(dlf_message(f), "DLF_NODES"));
  is(DLF_INVALID, dlf_set(f, (dlf_option)99, 1));
  is(DLF_INVALID, dlf_set(f, DLF_MODEL_VARIANCE, NAN));
  is(DLF_INVALID, dlf_step(f, NULL));
  is(DLF_INVALID, dlf_start(f, NULL));
  assert_non_null(strstr(dlf_message(f), "DLF_LENGTH is not set"));
  is(DLF_INVALID, dlf_step(NULL, NULL));
  dlf_free(f);
  f = tiny(DLF_METHOD_PHASE);
  double mean[N] = {0};
  is(DLF_OK, dlf_start(f, NULL));
  is(DLF_INVALID, dlf_set(f, DLF_STEP, 2));
  is(DLF_MISSING, dlf_observe(f, 1, 1, NAN, 1));
  is(DLF_INVALID, dlf_observe(f, 1, 1, 1, -1));
  is(DLF_OUTSIDE, dlf_observe(f, 1, 7, 1, 1));
  is(DLF_OUTSIDE, dlf_observe(f, -1, 1, 1, 1));
  is(DLF_INVALID, dlf_step(f, mean));
  is(DLF_OK, dlf_step(f, NULL));
  is(DLF_OK, dlf_estimate(f, NULL, mean, NULL));
  near(mean[1], 0.1, 1e-15);
  dlf_free(f);
}

TEST(a_failed_run_stays_failed) {
  double speed[] = {1.5, NAN};
  for (int k = 0; k < 2; k++) {
    dlf_filter *f = tiny(DLF_METHOD_DLF);
    is(DLF_OK, dlf_set_field(f, DLF_SPEED, constant, &speed[k]));
    is(DLF_OK, dlf_start(f, NULL));
    is(k ? DLF_NOT_FINITE : DLF_UNSTABLE, dlf_step(f, NULL));
    speed[k] = 0.5;
    is(k ? DLF_NOT_FINITE : DLF_UNSTABLE, dlf_step(f, NULL));
    dlf_free(f);
  }
}

TEST(contradictory_exact_observations_are_an_error_for_every_method) {
  for (int method = DLF_METHOD_KF; method <= DLF_METHOD_PHASE; method++) {
    dlf_filter *f = tiny(method);
    is(DLF_OK, dlf_start(f, NULL));
    is(DLF_OK, dlf_observe(f, 1, 2, 1, 0));
    is(DLF_OK, dlf_observe(f, 1, 3, 1, 0));
    is(DLF_OK, dlf_observe(f, 1, 2, 1.5, 0));
    is(DLF_CONTRADICTION, dlf_step(f, NULL));
    dlf_free(f);
  }
}

TEST(a_covariance_too_large_is_refused_with_its_size) {
  dlf_filter *f = tiny(DLF_METHOD_KF);
  is(DLF_OK, dlf_set(f, DLF_NODES, 4e6));
  is(DLF_OK, dlf_set(f, DLF_COVARIANCE, DLF_DENSE));
  is(DLF_NO_MEMORY, dlf_start(f, NULL));
  assert_non_null(strstr(dlf_message(f), "2.38e+05 GiB"));
  dlf_free(f);
}

MAIN(T(two_filters_at_once_give_the_known_answers),
     T(an_observation_at_the_start_updates_the_initial_state),
     T(the_users_own_forecast_replaces_ours),
     T(a_bad_call_is_explained_and_changes_nothing),
     T(a_failed_run_stays_failed),
     T(contradictory_exact_observations_are_an_error_for_every_method),
     T(a_covariance_too_large_is_refused_with_its_size))
