tenon_layer(io USES kernel)
