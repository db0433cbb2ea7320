import { createServer, type Server } from 'node:http';
import { text } from 'node:stream/consumers';

export interface Note {
  id: number;
  text: string;
  isIndexed: boolean;
}

/** Takes a note with POST, indexes it a little later, and lists all notes with GET. */
export function createNotesApi(notes: Note[]): Server {
  return createServer(async (request, response) => {
    const reply = (status: number, body: unknown): void =>
      void response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
    if (request.method === 'GET') return reply(200, notes);
    const note = { id: notes.length + 1, text: await text(request), isIndexed: false };
    if (note.text.trim() === '') return reply(422, { errors: [{ field: 'text', problem: 'is blank' }] });
    notes.push(note);
    setTimeout(() => (note.isIndexed = true), 10);
    response.setHeader('Location', `/notes/${note.id}`);
    reply(201, note);
  });
}
