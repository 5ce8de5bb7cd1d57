throw new Error(`Cannot load ${process.env.SHOP_TOKEN}`);
