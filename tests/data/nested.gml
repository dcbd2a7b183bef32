Creator "by hand"
graph [
 edge [ source 2 target 1 ]
 directed 1
 node [ id 1 label "M&uuml;hle &amp; &#x6E2F;" graphics [ x 1.5 ] ]
 node [ id 2 ]
]
