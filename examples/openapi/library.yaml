openapi: 3.0.3
info: {title: Lending library, version: '1.0'}
paths:
  /books:
    get:
      operationId: list-books
      summary: Lists the books whose shelf mark matches a pattern such as A*/2.
      parameters:
        - $ref: '#/components/parameters/PageSize'
        - {name: genre, in: query, schema: {type: array, items: {$ref: '#/components/schemas/Genre'}}}
      responses:
        200:
          description: The books.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Book'}}}
    post:
      operationId: addBook
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewBook'}}
      responses:
        201: {$ref: '#/components/responses/OneBook'}
  /books/{book-id}:
    parameters:
      - {name: book-id, in: path, required: true, schema: {type: string}}
    get:
      responses:
        200: {$ref: '#/components/responses/OneBook'}
    delete:
      operationId: withdraw_book
      parameters:
        - {name: X-Reason, in: header, required: true, schema: {type: string}}
      responses:
        204: {description: It is gone.}
components:
  parameters:
    PageSize: {name: page-size, in: query, schema: {type: integer}}
  responses:
    OneBook:
      description: The book.
      content:
        application/json: {schema: {$ref: '#/components/schemas/Book'}}
  schemas:
    Genre: {type: string, enum: [novel, poetry, "children's"]}
    NewBook:
      type: object
      required: [title]
      properties:
        title: {type: string}
        genre: {$ref: '#/components/schemas/Genre'}
        shelf-mark: {type: string, nullable: true, description: Null while the book is lent.}
        copies: {type: object, additionalProperties: {type: integer}}
    Book:
      description: A book that the library holds. A sequel is a book too, so this type refers to itself.
      allOf:
        - $ref: '#/components/schemas/NewBook'
        - required: [id]
          properties:
            id: {type: string}
            sequel: {$ref: '#/components/schemas/Book'}
