recordings: [{path: samples.tsv, rate: 100}]
reports: []
chains:
  least-squares:
    - var: {estimator: least-squares, criterion: [sbc, aic, hq, fpe], max-order: 4}
    - coefficients
    - diagnose
    - spectrum: {frequencies: [10]}
    - connectivity:
        measures: [coherence, imaginary-coherence, partial-coherence, pdc, gpdc, dtf, directed-coherence]
        frequencies: [10]
        bands: theta
        significance: true
        surrogates: 19
    - granger
  wider:
    - var: {estimator: least-squares, order: 2}
    - connectivity: {measures: [ffdtf, ddtf, spectral-granger], frequencies: [10]}
  yule-walker:
    - var: {order: 2}
    - coefficients
