tenon_layer(stdlib USES eval io kernel lang)
