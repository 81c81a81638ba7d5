import { expect, test } from 'vitest';
import { openFile } from '../../src/formats/open.ts';
import { readPicture } from '../../src/formats/pictures/picture-reader.ts';

const open = (text, name = 'file') =>
  openFile(new Uint8Array(Buffer.from(text, 'latin1')), name, { screen: { width: 64, height: 48 }, readPicture });

test.each([
  ['not TIFF', 'II*\0\b\0\0\0'],
  ['not WebP', 'RIFF\0\0\0\0WEBPVP8 '],
  ['not HEIC', '\0\0\0\x18ftypheic'],
  ['TGA', '\0\0\x02\0\0\0\0\0\0\0\0\0\x01\0\x01\0\x18\0abc'],
  ['glTF', 'glTF\x02\0\0\0'],
  ['glTF', '{\n "accessors": [],\n "asset": { "version": "2.0" }\n}'],
  ['FBX', 'Kaydara FBX Binary  \0\x1a\0'],
  ['FBX', '; FBX 7.4.0 project file\nFBXHeaderExtension:  {\n  FBXVersion: 7400\n}'],
  ['DXF', '999\nmade by hand\n  0\nSECTION\n  2\nENTITIES\n  0\nLINE\n  0\nCIRCLE\n  0\nENDSEC\n'],
  ['OFF', '# a triangle\nOFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n'],
  ['3DS', 'MM\x10\0\0\0\x02\0\n\0\0\0\x03\0\0\0'],
  ['Blender', 'BLENDER-v300REND'],
  ['COLLADA', '<?xml version="1.0"?>\n<COLLADA version="1.4.1"></COLLADA>'],
  ['VRML', '#VRML V2.0 utf8\nShape {}'],
  ['Python', 'from turtle import *\nfor i in range(4):\n    circle(50)\n    left(90)\n'],
  ['Python', 'x = 1\nif x > 0:\n    print(x)\n'],
  ['Java', 'public class Line {\n  public static void main(String[] args) {\n    Color c = null;\n  }\n}\n'],
  ['JavaScript', "const canvas = document.querySelector('canvas');\n"],
  ['Processing', 'void setup() {\n  size(400, 400);\n}\nvoid draw() {\n  line(0, 0, 9, 9);\n}\n'],
  ['GLSL', '#version 330 core\nvoid main() { gl_Position = vec4(0); }\n'],
  ['MATLAB', 'clc;\nclear all;\nx = 1:9;\nplot(x, x);\n'],
  ['HTML', '<!DOCTYPE html>\n<html><body><canvas></canvas></body></html>'],
  ['Jupyter', '{"cells": [], "nbformat": 4}'],
  ['JSON', '[\n  {"x": 1}\n]'],
  ['CSV', 'x,y\n1,2\n3,4\n'],
  ['CSV', 'x;y\n1,5;2\n3;4\n'],
  ['CSV', 'color,count\nred,2\n"dark, blue",3\n'],
  ['CSV', '10 20\n30 40\n'],
  ['MiSTer', '[MiSTer]\nvideo_mode=8 ; 1080p\n'],
])('the message names %s, whatever the file is called', async (name, text) => {
  await expect(open(text, 'picture.dl')).rejects.toThrow(name);
});

test('where the content decides nothing, the name’s ending names the format', async () => {
  await expect(open('screen.update()\n', 'lab.PY')).rejects.toThrow('Python');
  await expect(open('\x01\x02\x03\x04', 'house.skp')).rejects.toThrow('SketchUp');
});

test.each([
  ['a program with another language’s ending', 'x = 1\ncircle(9, 9, x);\n', 'a.py'],
  ['a program with a stray line of Python', 'COLOR RED\nLINE 0, 0, 9, 9\nprint(x)\n'],
  ['a program with misspelt statements', 'LIEN 0,0,9,9\nLIEN 1,1,9,9\nLIEN 2,2,9,9\n'],
  ['a program that quotes other formats', 'TEXT 1, 1, "gl_Position xrandr --newmode a Modeline facet normal"\n'],
  ['variables named after formats', 'solid = 1\nply = 2\nmodeline = 3\nvideo_mode=8\nOFF = 1\nimport = 2\nv = 1\n'],
  ['a variable that begins like a 3DS file', 'MM = 1==2\n'],
  ['a program that names its modeline', 'MACHINE modeline="40 800 840 968 1056 600 601 605 628"\n'],
  ['C that holds a shader', '#include <GL/glut.h>\nchar *shader = "gl_Position = p";\n'],
])('%s opens as a program', async (_, text, name) => {
  expect((await open(text, name)).kind).toBe('program');
});
