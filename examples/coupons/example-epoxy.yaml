# An adhesive that has everything but a tested strength.
kind: adhesive
name: example-epoxy
source: Made up for this example
youngs_modulus: 2000
poissons_ratio: 0.35
bondline_window: {min: 0.1, max: 0.5}
service_temperature: {min: -40, max: 80}
