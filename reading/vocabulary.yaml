fire: [humo, fuego, incendio, quemando, llamas, humazon]
