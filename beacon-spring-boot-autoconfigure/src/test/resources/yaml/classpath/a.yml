routes: [{get: /a, view: a}]
