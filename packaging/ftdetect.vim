autocmd BufNewFile,BufRead *.csg setfiletype tenon
