routes: [{get: /b, view: b}]
