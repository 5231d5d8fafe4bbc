box plate 130 20 3
text2brep letters "Tenon 0123456789" -font "Liberation Sans" -strict strict -height 12.5 -pos 5 5 2
prism tool letters 0 0 2
bcut result plate tool
