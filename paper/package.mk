ESTIMATOR := estimator world band sweep store markers drift weigh
$(call objects,band sweep output): OPENMP := -fopenmp
