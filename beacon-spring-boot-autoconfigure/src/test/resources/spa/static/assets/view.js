export const show = path => document.getElementById('app').textContent = 'Showing ' + path;
