const {show} = await import('./view.js');
show(location.pathname);
